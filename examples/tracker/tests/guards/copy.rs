//! A copy of the tracker's source, which shares this build's target folder and its lock file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::finder::{files, read, root};

pub struct TrackerCopy(PathBuf);

impl TrackerCopy {
    pub fn new() -> TrackerCopy {
        let copy = TrackerCopy(Path::new(env!("CARGO_TARGET_TMPDIR")).join("tracker-copy"));
        let _ = fs::remove_dir_all(&copy.0);
        for file in files("src") {
            copy.write(&file, &read(&file));
        }
        let tinylinks = root().ancestors().nth(2).unwrap();
        let manifest = read("Cargo.toml").replace(r#""../..""#, &format!("{tinylinks:?}"));
        let dependencies = &manifest[manifest.find("[dependencies]").unwrap()..];
        let dependencies = &dependencies[..dependencies.find("[lints]").unwrap()];
        let package = "[package]\nname = \"tracker-copy\"\nedition = \"2024\"\n[workspace]\n";
        copy.write("Cargo.toml", &format!("{package}{dependencies}"));
        copy.write("Cargo.lock", &read("../../Cargo.lock"));
        copy
    }

    fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Checks it with one file changed, and gives the compiler's errors if it does not build.
    pub fn check_with(&self, file: &str, source: &str) -> Result<(), String> {
        self.write(file, source);
        let output = Command::new(env!("CARGO"))
            .args(["check", "--lib", "--offline", "--quiet", "--color=never", "--target-dir"])
            .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
            .current_dir(&self.0)
            .output()
            .unwrap();
        self.write(file, &read(file));
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8(output.stderr).unwrap())
        }
    }
}
