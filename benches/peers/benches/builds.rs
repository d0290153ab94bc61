//! What a user waits for: a clean build, and `cargo check` after an edit. Both use the default dev profile.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use peers::{median, sources};

/// What to add, in the round with this number.
type Edit = fn(usize) -> String;

/// Cargo builds a dependency incrementally, which is slower the first time, only if it comes by a path.
#[derive(Clone, Copy, PartialEq)]
enum Fetched {
    ByPath,
    FromElsewhere,
}

/// A crate with one dependency.
struct User(PathBuf);

impl User {
    fn new(name: &str, dependency: &str) -> User {
        let user = User(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name));
        fs::create_dir_all(user.0.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n"
        );
        fs::write(user.0.join("Cargo.toml"), manifest).unwrap();
        user.seconds("fetch", "fn main() {}");
        user
    }

    fn seconds(&self, command: &str, main: &str) -> f64 {
        self.seconds_as(Fetched::ByPath, command, main)
    }

    fn seconds_as(&self, fetched: Fetched, command: &str, main: &str) -> f64 {
        fs::write(self.0.join("src/main.rs"), main).unwrap();
        let start = Instant::now();
        let output = Command::new(env!("CARGO"))
            .arg(command)
            .env_remove("CARGO_TARGET_DIR")
            .env("CARGO_INCREMENTAL", if fetched == Fetched::ByPath { "1" } else { "0" })
            .current_dir(&self.0)
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        start.elapsed().as_secs_f64()
    }

    fn clean_build(&self, fetched: Fetched, main: &str) -> f64 {
        self.seconds("clean", main);
        self.seconds_as(fetched, "build", main)
    }

    /// The edit puts `added` after one text in the middle.
    fn check_after_edit(&self, main: &str, added: &str) -> f64 {
        let text = "\"List 12 for \"";
        self.seconds("check", &main.replace(text, &[text, added].concat()))
    }
}

fn compare(what: &str, rounds: usize, mut both: impl FnMut(usize) -> (f64, f64)) {
    let (ours, theirs) = (0..rounds).map(&mut both).unzip();
    let (ours, theirs) = (median(ours), median(theirs));
    println!("{what}: tinylinks {ours:.3} s, maud {theirs:.3} s, ratio {:.2}", ours / theirs);
}

fn main() {
    let ours = User::new(
        "with-tinylinks",
        &format!("tinylinks = {{ path = {:?} }}", concat!(env!("CARGO_MANIFEST_DIR"), "/../..")),
    );
    let theirs = User::new("with-maud", "maud = \"0.27\"");
    for (what, fetched) in [("as from git", Fetched::FromElsewhere), ("by a path", Fetched::ByPath)]
    {
        compare(&format!("clean build, {what}"), 3, |_| {
            (
                ours.clean_build(fetched, r#"fn main() { println!("{}", tinylinks::tinylinks! { <p>"hi"</p> }.run().unwrap()) }"#),
                theirs.clean_build(fetched, r#"fn main() { println!("{}", maud::html! { p { "hi" } }.into_string()) }"#),
            )
        });
    }
    let (in_tinylinks, in_maud) = (sources::site(25), sources::site_in_maud(25));
    // rustc does again what has moved, so the three cost each side differently.
    let edits: [(&str, Edit); 3] = [
        ("adds a line", |round| "\n\"more\"".repeat(round)),
        ("lengthens a line", |round| " \"more\"".repeat(round)),
        ("moves nothing", |round| format!(" \"{round:02}\"")),
    ];
    for (what, added) in edits {
        compare(&format!("check after an edit that {what}"), 15, |round| {
            let added = added(round);
            (
                ours.check_after_edit(&in_tinylinks, &added),
                theirs.check_after_edit(&in_maud, &added),
            )
        });
    }
}
