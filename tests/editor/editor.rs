//! An editor that has a copy of the fixture open.
//!
//! A *spot* is a file's name, a colon and some text that it has once, with `‸` for the cursor.
//! A place in an answer is given as its file and line, with `«»` around its range.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::{Value, json};
use url::Url;

use crate::connection::Connection;

const CURSOR: char = '‸';

pub struct Editor {
    connection: Connection,
    folder: PathBuf,
    /// What each file holds on disk, and in the editor.
    saved: BTreeMap<String, String>,
    typed: BTreeMap<String, String>,
    version: u32,
}

impl Editor {
    pub fn open() -> Editor {
        let (folder, saved) = copy_fixture();
        // The `rust-analyzer` on the path may be rustup's stand-in for one that is not installed.
        let program = env::var_os("RUST_ANALYZER").unwrap_or("/usr/bin/rust-analyzer".into());
        let mut connection = Connection::start(program.as_ref(), &folder);
        let capabilities = json!({
            "textDocument": { "hover": { "contentFormat": ["markdown"] }, "diagnostic": {} },
            "experimental": { "serverStatusNotification": true },
        });
        let root = Url::from_directory_path(&folder).unwrap().to_string();
        let start = json!({ "rootUri": root, "capabilities": capabilities, "initializationOptions": settings() });
        connection.request("initialize", start).unwrap();
        connection.notify("initialized", json!({}));
        connection.wait_until_ready();
        let mut editor = Editor { connection, folder, typed: saved.clone(), saved, version: 0 };
        for (file, text) in &editor.saved {
            let document = json!({ "uri": editor.uri(file), "languageId": "rust", "version": 0, "text": text });
            editor.connection.notify("textDocument/didOpen", json!({ "textDocument": document }));
        }
        editor
    }

    pub fn files(&self) -> Vec<String> {
        self.saved.keys().cloned().collect()
    }

    pub fn text(&self, file: &str) -> &str {
        &self.typed[file]
    }

    pub fn write(&mut self, file: &str, text: &str) {
        if self.typed.insert(file.to_owned(), text.to_owned()).as_deref() != Some(text) {
            self.version += 1;
            let document = json!({ "uri": self.uri(file), "version": self.version });
            let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
            self.connection.notify("textDocument/didChange", change);
        }
    }

    pub fn undo_all(&mut self) {
        self.saved.clone().iter().for_each(|(file, text)| self.write(file, text));
    }

    /// Types `text` at a spot of the saved file. Gives the spot that `text` is.
    pub fn insert(&mut self, spot: &str, text: &str) -> String {
        let (file, offset) = find(&self.saved, spot);
        let (before, after) = self.saved[file].split_at(offset);
        let marked = format!("{before}{text}{after}");
        self.write(file, &marked.replace(CURSOR, ""));
        format!("{file}:{marked}")
    }

    pub fn hover(&mut self, spot: &str) -> String {
        let found = self.ask("hover", spot, json!({})).unwrap();
        found["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    pub fn definitions(&mut self, spot: &str) -> Vec<String> {
        let found = self.ask("definition", spot, json!({})).unwrap();
        self.places(items(&found).map(|each| (each["uri"].as_str().unwrap(), &each["range"])))
    }

    pub fn references(&mut self, spot: &str) -> Vec<String> {
        let context = json!({ "context": { "includeDeclaration": true } });
        let found = self.ask("references", spot, context).unwrap();
        self.places(items(&found).map(|each| (each["uri"].as_str().unwrap(), &each["range"])))
    }

    /// The places that it would change.
    pub fn rename(&mut self, spot: &str) -> Vec<String> {
        let found = self.ask("rename", spot, json!({ "newName": "renamed" })).unwrap();
        self.places(items(&found["documentChanges"]).flat_map(|file| {
            let edits =
                items(&file["edits"]).inspect(|edit| assert_eq!(edit["newText"], "renamed"));
            edits.map(|edit| (file["textDocument"]["uri"].as_str().unwrap(), &edit["range"]))
        }))
    }

    /// The names that are offered.
    pub fn completions(&mut self, spot: &str) -> Vec<String> {
        let found = self.ask("completion", spot, json!({})).unwrap();
        items(&found["items"]).map(|each| each["filterText"].as_str().unwrap().to_owned()).collect()
    }

    /// The place and the text of each error or warning.
    pub fn errors(&mut self, file: &str) -> Vec<(String, String)> {
        let (uri, method) = (self.uri(file), "textDocument/diagnostic");
        let found =
            self.connection.request(method, json!({ "textDocument": { "uri": uri } })).unwrap();
        let all = items(&found["items"]).map(|each| {
            (self.place(&uri, &each["range"]), each["message"].as_str().unwrap().to_owned())
        });
        all.collect()
    }

    fn ask(&mut self, question: &str, spot: &str, mut params: Value) -> Result<Value, String> {
        let (file, offset) = find(&self.typed, spot);
        let before = &self.typed[file][..offset];
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        params["textDocument"] = json!({ "uri": self.uri(file) });
        params["position"] = json!({ "line": before.matches('\n').count(), "character": column });
        self.connection.request(&format!("textDocument/{question}"), params)
    }

    fn uri(&self, file: &str) -> String {
        Url::from_file_path(self.folder.join("src").join(file)).unwrap().into()
    }

    fn places<'a>(&self, all: impl Iterator<Item = (&'a str, &'a Value)>) -> Vec<String> {
        let distinct =
            BTreeMap::from_iter(all.map(|(uri, range)| ((uri, range.to_string()), range)));
        let mut places =
            Vec::from_iter(distinct.iter().map(|(key, range)| self.place(key.0, range)));
        places.sort();
        places
    }

    /// One outside the fixture is only its file's name. A range of many lines has no `»`.
    fn place(&self, uri: &str, range: &Value) -> String {
        let file = uri.rsplit('/').next().unwrap();
        let Some(text) = self.typed.get(file).filter(|_| uri == self.uri(file)) else {
            return format!("elsewhere: {file}");
        };
        let number = |end: &str, part: &str| range[end][part].as_u64().unwrap() as usize;
        let mut line = text.lines().nth(number("start", "line")).unwrap_or_default().to_owned();
        let mut mark = |end, mark| {
            let at = line.char_indices().nth(number(end, "character"));
            line.insert(at.map_or(line.len(), |at| at.0), mark);
        };
        if number("end", "line") == number("start", "line") {
            mark("end", '»');
        }
        mark("start", '«');
        format!("{file}: {}", line.trim())
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

/// The file of a spot, and the offset of its cursor.
fn find<'a>(files: &BTreeMap<String, String>, spot: &'a str) -> (&'a str, usize) {
    let (file, marked) = spot.split_once(':').unwrap();
    let marked = marked.trim_start();
    let found = Vec::from_iter(files[file].match_indices(&marked.replace(CURSOR, "")));
    assert_eq!(found.len(), 1, "{spot}");
    (file, found[0].0 + marked.find(CURSOR).unwrap())
}

/// None of these is needed for an answer. They spare work, and show more of what could be wrong.
fn settings() -> Value {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let sources = Path::new(str::from_utf8(&sysroot).unwrap().trim()).join("lib/rustlib/src");
    json!({
        "checkOnSave": false,
        "cachePriming": { "enable": false },
        "diagnostics": { "experimental": { "enable": true } },
        // Where the toolchain lacks the source of `std`, Debian's will do.
        "cargo": { "sysrootSrc": (!sources.exists()).then_some("/usr/lib/rustlib/src/rust/library") },
    })
}

/// As a crate of its own, with the workspace's versions. Its build is kept for the next run.
fn copy_fixture() -> (PathBuf, BTreeMap<String, String>) {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folder = workspace.join("target/tmp/editor");
    let _ = fs::remove_dir_all(folder.join("src"));
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = \"fixture\"\nedition = \"2024\"\n\
        [dependencies]\ntinylinks = {{ path = {workspace:?} }}\n[workspace]\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let files = fs::read_dir(workspace.join("tests/editor/fixture")).unwrap().map(|entry| {
        let entry = entry.unwrap();
        let (name, text) = (entry.file_name(), fs::read_to_string(entry.path()).unwrap());
        fs::write(folder.join("src").join(&name), &text).unwrap();
        (name.into_string().unwrap(), text)
    });
    let files = files.collect();
    (folder, files)
}
