//! The real Turbo and htmx, which npm puts in `target/tmp`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use axum::routing::{MethodRouter, get};

pub const TURBO: &str = "@hotwired/turbo/dist/turbo.es2017-umd.js";
pub const HTMX_2: &str = "htmx.org/dist/htmx.js";
pub const HTMX_4: &str = "htmx4/dist/htmx.js";

const PACKAGES: [&str; 4] = [
    "@hotwired/turbo@8.0.23",
    "htmx.org@2.0.11",
    "htmx4@npm:htmx.org@4.0.1",
    "htmx-ext-preload@2.1.2",
];

static MODULES: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("npm");
    let mut npm = Command::new("npm");
    npm.args(["install", "--ignore-scripts", "--no-audit", "--prefer-offline", "--prefix"]);
    let output = npm.arg(&folder).args(PACKAGES).output().expect("npm must be on the PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    folder.join("node_modules")
});

/// Serves these files as one script.
pub fn script(files: &[&str]) -> MethodRouter {
    let read = |path| std::fs::read_to_string(MODULES.join(path)).unwrap();
    let script = files.iter().map(read).collect::<Vec<_>>().join(";\n");
    get(([("content-type", "text/javascript")], script))
}
