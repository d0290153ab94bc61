//! Reads the `.tl` files in `tests/conformance`. `README.md` there gives their format.

use std::path::{Path, PathBuf};

pub struct Case {
    pub title: String,
    pub headers: Vec<(String, String)>,
    /// With its title and headers, so that line numbers start at the title.
    pub source: String,
}

impl Case {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|header| header.0 == name).map(|header| header.1.as_str())
    }
}

fn folder() -> PathBuf {
    // Several packages read them, each from its own depth.
    let above = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    above.map(|above| above.join("tests/conformance")).find(|folder| folder.is_dir()).unwrap()
}

/// Their names, in order.
#[allow(dead_code, reason = "some tests name the files that they want")]
pub fn files() -> Vec<String> {
    let names = std::fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name());
    let mut files: Vec<_> =
        names.filter_map(|name| Some(name.to_str()?.strip_suffix(".tl")?.to_owned())).collect();
    files.sort();
    files
}

pub fn cases(file: &str) -> Vec<Case> {
    let path = folder().join(format!("{file}.tl"));
    let text = format!("\n{}", std::fs::read_to_string(path).unwrap());
    let all = text.split("\n//// ").skip(1).map(|case| {
        let mut lines = case.lines();
        let title = lines.next().unwrap().to_owned();
        let headers = lines.map_while(|line| line.strip_prefix("// ")?.split_once(": "));
        let headers = headers.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        Case { title, headers, source: format!("//// {case}\n") }
    });
    all.collect()
}
