//! Terms and `event`s, as errors speak of them. `tests/conformance/blame.rs` has whole errors.

use super::phrase::phrase;
use super::writers::events;
use crate::analysis::effects::terms::Tag;
use crate::analysis::effects::terms::tests::empty;
use crate::code::{Binary, Code};

#[test]
fn a_term_is_spelt_as_source_only_if_each_name_in_it_has_a_word() {
    let code = Code::default();
    let terms = &mut empty(&code);
    let [n, one, nil] = [terms.fresh(), terms.int(1), terms.built(Tag::Nil, &[])];
    let sum = terms.binary(Binary::Add, n, one);
    let product = terms.binary(Binary::Multiply, sum, n);
    let list = terms.list(&[product, one], nil);
    let spelt = phrase(terms, list, &|term| (term == n).then(|| Some("n".into())));
    assert_eq!(spelt.unwrap().text(&[], ""), "[(n + 1) * n, 1]");
    assert!(phrase(terms, list, &|_| None).is_none());
}

#[test]
fn each_event_is_found_with_what_is_nearest_around_it() {
    let source = "fun f(l) { for (x <- l) { if x { event A() }; event B() }; event C(); href({ event D(); <p/> }) } ()";
    let parsed = crate::parse(source).unwrap();
    let found = events(&parsed.unchecked.lowered).into_iter();
    let found: Vec<_> =
        found.map(|(event, _, around)| format!("{} {around:?}", event.predicate)).collect();
    assert_eq!(found, ["A Branch", "B Loop", "C Function", "D Link"]);
}
