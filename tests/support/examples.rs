//! Builds the examples that tests run as commands.

use std::path::PathBuf;
use std::process::Command;

/// The path of an example, built for the same profile and target directory as this test.
pub fn built(example: &str) -> PathBuf {
    let test = std::env::current_exe().unwrap();
    let profile = test.ancestors().nth(2).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["build", "--quiet", "--workspace", "--example", example, "--target-dir"])
        .arg(profile.parent().unwrap());
    cargo.args(["--profile", if profile.ends_with("release") { "release" } else { "test" }]);
    assert!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status().unwrap().success());
    profile.join("examples").join(example)
}
