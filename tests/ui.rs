//! Every compile error, as rustc shows it. After a change of wording, run this with `TRYBUILD=overwrite` and read the diff.

#[test]
fn errors_read_as_they_did() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
