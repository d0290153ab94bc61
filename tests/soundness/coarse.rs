//! The attempt that the checker falls back on refuses all that the first one does.

use tinylinks_core::{Diagnostic, Kind, Rules, check, parse};

use crate::cases::{cases, files};

/// `source`, after a call that builds a value too high for the first attempt.
fn errors_when_coarse(source: &str) -> Vec<Diagnostic> {
    let doubling = (1..10).map(|n| format!("fun zd{n}(x) {{ zd{0}(zd{0}(x)) }} ", n - 1));
    let passing = (1..8).map(|n| format!("fun ze{n}(x) {{ ze{}(zd9(x)) }} ", n - 1));
    let helpers: String = doubling.chain(passing).collect();
    let call = match source.contains("#[route") {
        true => r#"#[route("/too-high")] fun too_high() { ze7(Zz); <p/> }"#,
        false => "ze7(Zz);",
    };
    let source = format!(
        "enum Zt {{ Zn(Zt), Zz }} fun zd0(x) {{ Zn(x) }} fun ze0(x) {{ event Zok(x) }} {helpers} {call}\n{source}"
    );
    parse(&source).and_then(|program| check(&program, Rules::Standard)).err().unwrap_or_default()
}

#[test]
fn the_coarse_attempt_can_be_forced() {
    let body = r#"var b = t == "1"; if b { event P() }; if b { assert P() }; <p/>"#;
    for source in [
        format!("form([t], {{ {body} }})"),
        format!(r#"#[route("/")] fun index(t: string) {{ {body} }}"#),
    ] {
        let notes = &errors_when_coarse(&source)[0].related;
        assert!(
            notes.iter().any(|note| note.1.contains("no test in this program is known to agree"))
        );
    }
    assert!(errors_when_coarse("event P(); assert P()").is_empty());
}

#[test]
fn the_coarse_attempt_refuses_each_effect_error() {
    let mut count = 0;
    for case in files().iter().flat_map(|file| cases(file)) {
        // An inner attribute must come first.
        if case.header("check") == Some("effect") && !case.source.contains("#![") {
            let kind = errors_when_coarse(&case.source).first().map(|error| error.kind);
            assert_eq!(kind, Some(Kind::Effect), "{}", case.title);
            count += 1;
        }
    }
    assert!(count > 100, "too few cases for this test to show much");
}
