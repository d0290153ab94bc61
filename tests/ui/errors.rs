//! Every compile error, as rustc shows it. After a change of wording, run this with `TRYBUILD=overwrite` and read the diff.

#[test]
fn errors_read_as_they_did() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}

#[test]
fn the_readme_shows_a_real_error() {
    let real = include_str!("effect/readme.stderr").lines().filter(|line| !line.contains("-->"));
    assert!(include_str!("../../README.md").contains(&real.collect::<Vec<_>>().join("\n")));
}
