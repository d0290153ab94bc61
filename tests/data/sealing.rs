//! What links capture, as the bytes inside their tokens.

use tinylinks_core::__private::{Entry, Meter, Script};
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
        let entry = script.submission(form.clone(), &[("", ""); 0], files).unwrap();
        let page = script.run(entry, None).unwrap().value;
        script.save(&page.targets()[0], &mut Vec::new(), &mut Meter::new(Budget::default()))
    };
    assert!(seal(&[]).is_ok());
    let fault = seal(&[("photos", File::new("a.png", "image/png", "…"))]).unwrap_err();
    assert!(fault.to_string().starts_with("a link or a form holds a file"));
}

/// Not one token of it may change, and its link is the same bytes in every release.
const GOLDEN: &str = r#"
    enum Status { Draft, Published(int, string) }
    var posts = [(id = 1, status = Draft), (status = Published(2026, "ann"), id = 2), (id = 3, status = Draft)];
    var held = (posts, Ok(Err("no")), filter(fun(n) { n > 1 }), reverse, split(","));
    href({
        var (posts, outcome, large, back, words) = held;
        <p>
            {for (post <- posts) { switch post.status { case Draft -> post.id case Published(year, _) -> year } }}
            {switch outcome { case Ok(Err(why)) -> why _ -> "" }} {back(large([1, 2, 3]))} {words("a,b")}
        </p>
    })
"#;

const GOLDEN_BYTES: &[u8] = b"\x03\x02\x0e\x00\x06Status\x05Draft\x00\x0d\x00\x02\x02id\x06status\
    \x03\x04\x03\xd4\x1f\x07\x03ann\x0e\x00\x06Status\x09Published\x02\x0d\x01\
    \x03\x06\x0e\x01\x0d\x01\x04\x08\x08\x08\
    \x07\x02no\x0e\x00\x06result\x03Err\x01\x0e\x00\x06result\x02Ok\x01\
    \x0bD\x00\x0bB\x01\x0bO\x00\x07\x01,\x0bQ\x01\x0a\x05\x0bW\x01";

#[test]
fn fields_and_variants_travel_by_name() {
    let script = script(GOLDEN);
    assert_eq!(followed(&script, GOLDEN_BYTES), "<p>120263no32ab</p>");
    assert_eq!(saved(&script).escape_ascii().to_string(), GOLDEN_BYTES.escape_ascii().to_string());
}

#[test]
fn names_that_the_program_lacks_are_refused() {
    for (name, other) in [("Draft", "Graft"), ("Status", "Statue"), ("status", "statue")] {
        assert!(script(&GOLDEN.replace(name, other)).restore(GOLDEN_BYTES).is_none(), "{name}");
    }
    let script = script(GOLDEN);
    assert!((0..GOLDEN_BYTES.len()).all(|end| script.restore(&GOLDEN_BYTES[..end]).is_none()));
}

#[test]
fn a_deep_value_takes_no_stack() {
    let script = script(
        "enum Chain { End, Link((next: [Chain])) }
        fun chain(n) { fold(fun(rest, _) { Link((next = [rest])) }, End, range(0, n)) }
        var deep = chain(20000);
        event Made(deep);
        (href(<p>{if deep == chain(20000) { 1 }}</p>), deep)",
    );
    let work = move || {
        let printed = script.run(Entry::Main, Some(Default::default())).unwrap().value.to_string();
        assert_eq!(printed.matches("Link((next = [").count(), 20000);
        assert_eq!(followed(&script, &saved(&script)), "<p>1</p>");
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}
