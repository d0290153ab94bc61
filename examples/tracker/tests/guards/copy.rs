//! A copy of the tracker's source, which shares this build's target folder and its lock file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::finder::{files, read};

/// As the workspace builds them, so that they are not built again.
const PROFILE: &str =
    "[profile.dev.package]\n\"*\".debug = false\nargon2.opt-level = 3\nblake2.opt-level = 3\n";

pub struct TrackerCopy(PathBuf);

impl TrackerCopy {
    /// `tinylinks` is the folder of the library that it is to use.
    pub fn new(name: &str, tinylinks: &Path) -> TrackerCopy {
        let copy = TrackerCopy(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        let _ = fs::remove_dir_all(&copy.0);
        for file in files("src") {
            copy.write(&file, &read(&file));
        }
        let manifest = read("Cargo.toml").replace(r#""../..""#, &format!("{tinylinks:?}"));
        let dependencies = &manifest[manifest.find("[dependencies]").unwrap()..];
        let dependencies = &dependencies[..dependencies.find("[lints]").unwrap()];
        let package = format!("[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n");
        copy.write("Cargo.toml", &format!("{package}{dependencies}{PROFILE}"));
        copy.write("Cargo.lock", &read("../../Cargo.lock"));
        copy
    }

    /// Lets the stand-ins for `visitor` and `me` ask who is there, which only the policy may.
    pub fn unrestrict_logins(&self) {
        let file = "src/store/logins.rs";
        let source = fs::read_to_string(self.0.join(file)).unwrap();
        self.write(file, &source.replace("#[only(policy)]", "#[unguarded]"));
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Checks it with one file changed, and gives the compiler's errors if it does not build.
    pub fn check_with(&self, file: &str, source: &str) -> Result<(), String> {
        self.write(file, source);
        let checked = self.cargo(&["check", "--lib"]);
        self.write(file, &read(file));
        checked.map(drop)
    }

    /// Gives what it prints, or its errors.
    pub fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .args(["--offline", "--quiet", "--color=never", "--target-dir"])
            .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
            .current_dir(&self.0)
            .output()
            .unwrap();
        let [printed, errors] =
            [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        if output.status.success() { Ok(printed) } else { Err(errors) }
    }
}
