//! One slip in an accepted program gives one error, and none that only follows from it.

use crate::errors;

#[test]
fn one_slip_gives_one_error() {
    for (source, blamed) in [
        (r#"#[rout("/a")] fun a() { <p>{url(a())}</p> }"#, r#"#[rout("/a")]"#),
        ("fun f(r) { switch r { case Ok(n) -> n cas Err(_) -> 0 } } f(Ok(1))", "n"),
        ("fun f(text) { var Some(n) = stringToInt(text) els { return 0 }; n } f(\"1\")", ")"),
        ("predicate Posted() per from; form([], { assert Posted(); <p/> })", "from"),
        ("enum Role { Admin Guest } switch Admin { case Admin | Guest -> 1 }", "Guest"),
        ("enum Role { Admin } switch Admin { case Admin | Guest -> 1 }", "Guest"),
        ("enum Role { Admin } switch Admin { case Guest | Admin -> 1 }", "Guest"),
        ("enum A { Open } enum B { Open } Door::Open", "Door"),
        ("href({ if ture { event May() } assert May(); <p/> })", "ture"),
        ("post([on = ture], form([on: bool], <p/>))", "ture"),
    ] {
        let errors = errors(source);
        assert_eq!(errors.len(), 1, "{source}\n{errors:#?}");
        assert_eq!(&source[errors[0].region.bytes.clone()], blamed, "{source}");
    }
}

#[test]
fn slips_in_other_places_are_all_reported() {
    let source = r#"fun a() { 1 + } fun b() { missing; 1 + "" } fun c() { assert P() } c()"#;
    let kinds: Vec<_> = errors(source).iter().map(|error| error.kind.to_string()).collect();
    assert_eq!(kinds, ["syntax", "name", "type", "effect"]);
}
