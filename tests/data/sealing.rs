//! What links capture, as the bytes inside their tokens.

use tinylinks_core::__private::{Entry, Meter, Script, values_for};
use tinylinks_core::{Budget, File, Rules, check, parse};

fn script(source: &str) -> Script {
    let program = parse(source).unwrap();
    check(&program, Rules::Standard).unwrap();
    program.script()
}

/// The first link of the program's result.
fn saved(script: &Script) -> Vec<u8> {
    let link = script.run(Entry::Main, None).unwrap().value.targets().remove(0);
    let mut bytes = Vec::new();
    script.save(&link, &mut bytes, &mut Meter::new(Budget::default())).unwrap();
    bytes
}

fn followed(script: &Script, bytes: &[u8]) -> String {
    let link = script.restore(bytes).unwrap();
    script.run(Entry::Resume(link, Vec::new()), None).unwrap().value.to_string()
}

#[test]
fn a_link_captures_list_built_ins() {
    let script = script(
        "var (back, large) = (reverse, filter(fun(n) { n > 1 })); href(<p>{back(large([1, 2, 3]))}</p>)",
    );
    assert_eq!(followed(&script, &saved(&script)), "<p>32</p>");
}

#[test]
fn a_link_that_holds_a_file_cannot_be_sealed() {
    let script = script("form([photos: [file]], href(<p>{length(photos)}</p>))");
    let form = script.run(Entry::Main, None).unwrap().value.targets().remove(0);
    let seal = |files: &[(&str, File)]| {
        let values = values_for(script.labels(&form), &[("", ""); 0], files);
        let page = script.run(Entry::Resume(form.clone(), values), None).unwrap().value;
        script.save(&page.targets()[0], &mut Vec::new(), &mut Meter::new(Budget::default()))
    };
    assert!(seal(&[]).is_ok());
    let fault = seal(&[("photos", File::new("a.png", "image/png", "…"))]).unwrap_err();
    assert!(fault.to_string().starts_with("a link or a form holds a file"));
}
