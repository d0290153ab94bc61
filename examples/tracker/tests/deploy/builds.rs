//! The tracker as it is, and with some edits, as replicas that share a database.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::child::Process;
use crate::finder::{files, read, root};

/// Each page of the edited build has this.
pub const NEW_MARKUP: &str = "data-edited";

/// New markup round every page, a new route, and new code for the form that opens an issue.
const EDITS: [(&str, &str); 3] = [
    ("<body>", "<body data-edited>"),
    (
        "use crate::pages::pages;",
        r#"use crate::pages::pages; #[route("/news")] fun news() { <p/> }"#,
    ),
    ("insert_issue", "insert_new_issue"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Build {
    Old,
    Edited,
}

pub struct Replica {
    pub address: String,
    process: Process,
}

impl Build {
    pub fn path(self) -> &'static Path {
        static EDITED: LazyLock<PathBuf> = LazyLock::new(build_edited);
        match self {
            Build::Old => Path::new(env!("CARGO_BIN_EXE_tracker")),
            Build::Edited => &EDITED,
        }
    }

    /// Its database, and so its key, is in `folder`.
    pub fn start(self, folder: &Path) -> Replica {
        let mut command = Command::new(self.path());
        command.env_clear().env("TRACKER_ADDRESS", "127.0.0.1:0");
        command.env("TRACKER_DATABASE", folder.join("tracker.sqlite"));
        let (process, address) = Process::start(&mut command, "listening on http://");
        Replica { address, process }
    }
}

impl std::fmt::Display for Replica {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.address)
    }
}

impl Replica {
    pub fn stop(mut self) {
        let signal = format!("kill -TERM {}", self.process.0.id());
        Command::new("sh").arg("-c").arg(signal).status().unwrap();
        assert!(self.process.0.wait().unwrap().success());
    }
}

/// As an example it has the features that the tests have, so no dependency is built twice.
/// Tokens are bound to the name of the library.
const PACKAGE: &str = r#"
workspace = {}
package = { name = "tracker-edited", edition = "2024", autobins = false }
lib = { name = "tracker" }
example = [{ name = "tracker-edited", path = "src/main.rs" }]
"#;

fn build_edited() -> PathBuf {
    let temporary = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (copy, target) = (temporary.join("tracker-edited"), temporary.parent().unwrap());
    let _ = fs::remove_dir_all(&copy);

    let mut sources: Vec<_> = files("src").into_iter().map(|file| (read(&file), file)).collect();
    for (from, to) in EDITS {
        assert!(sources.iter().any(|(text, _)| text.contains(from)), "no file has {from}");
        sources.iter_mut().for_each(|(text, _)| *text = text.replace(from, to));
    }
    sources.extend([
        (manifest(), "Cargo.toml".into()),
        (read("../../Cargo.lock"), "Cargo.lock".into()),
    ]);
    for (text, file) in sources {
        fs::create_dir_all(copy.join(&file).parent().unwrap()).unwrap();
        fs::write(copy.join(file), text).unwrap();
    }

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--examples", "--offline", "--quiet", "--target-dir"]).arg(target);
    assert!(cargo.current_dir(copy).status().unwrap().success());
    target.join("debug/examples/tracker-edited")
}

fn manifest() -> String {
    let (own, workspace) = (read("Cargo.toml"), read("../../Cargo.toml"));
    let dependencies = &own[own.find("[dependencies]").unwrap()..own.find("[lints]").unwrap()];
    let dependencies = dependencies.replace(r#""../..""#, &format!("{:?}", root().join("../..")));
    let profiles = workspace.find("[profile").map_or("", |start| &workspace[start..]);
    [PACKAGE, &dependencies, profiles].concat()
}
