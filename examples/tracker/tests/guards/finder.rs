//! Finds the guards in the tracker's source, by the way that the policy names them.

use std::ops::Range;
use std::path::Path;
use std::{fmt, fs};

pub const POLICY: &str = "src/policy.rs";

/// The functions that say who is there, each with a stand-in that gives no right.
const IDENTITIES: [(&str, &str); 2] = [
    ("visitor", "(if is_api() { bearer() } else { session_user() })"),
    (
        "me",
        "switch if is_api() { bearer() } else { session_user() } { case Some(user) -> user case None -> not_found() }",
    ),
];

/// Calls that look like guards, but that no right rests on. Each is known by the code that starts there.
const SPARE: [&str; 4] = [
    // These only ask who is there.
    "visitor(); filter(",
    "visitor() else {",
    "me(), if stay",
    // `must_give` asks this again, but would give the wrong reason for a refusal.
    "must_manage(project); var (user, role)",
];

pub struct Guard {
    pub file: String,
    /// Where it is in that file, and what to put in its place.
    pub bytes: Range<usize>,
    pub stand_in: String,
    line: usize,
    text: String,
}

impl Guard {
    pub fn source_without(&self) -> String {
        let mut source = read(&self.file);
        source.replace_range(self.bytes.clone(), &self.stand_in);
        source
    }
}

impl fmt::Display for Guard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` at {}:{}", self.text, self.file, self.line)
    }
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn read(file: &str) -> String {
    fs::read_to_string(root().join(file)).unwrap()
}

/// All that is under a folder of the crate, in order.
pub fn files(path: &str) -> Vec<String> {
    let Ok(entries) = fs::read_dir(root().join(path)) else { return vec![path.to_owned()] };
    let mut found: Vec<_> = entries
        .flat_map(|entry| files(&format!("{path}/{}", entry.unwrap().file_name().display())))
        .collect();
    found.sort();
    found
}

pub fn predicates() -> Vec<String> {
    let name = |line: &str| Some(line.trim().strip_prefix("predicate ")?.split('(').next()?.into());
    read(POLICY).lines().filter_map(name).collect()
}

/// Whether it starts with the name of a function that gives a right if it answers `true`.
fn answers(text: &str) -> bool {
    text.starts_with("may_") || text.starts_with("try_")
}

pub fn knows(function: &str) -> bool {
    answers(function)
        || function.starts_with("must_")
        || IDENTITIES.iter().any(|(name, _)| *name == function)
}

pub fn guards() -> Vec<Guard> {
    let mut guards = Vec::new();
    for file in files("src").into_iter().filter(|file| file.ends_with(".rs")) {
        let source = read(&file);
        for (start, _) in source.char_indices() {
            let (before, rest) = source.split_at(start);
            let Some((length, stand_in)) = guard_at(before, rest) else { continue };
            if SPARE.iter().any(|spare| starts_with_words(rest, spare)) {
                continue;
            }
            guards.push(Guard {
                file: file.clone(),
                bytes: start..start + length,
                stand_in: stand_in.to_owned(),
                line: before.matches('\n').count() + 1,
                text: rest[..length].to_owned(),
            });
        }
    }
    guards
}

fn starts_with_words(text: &str, start: &str) -> bool {
    let mut words = text.split_whitespace();
    start.split(' ').all(|wanted| words.next().is_some_and(|word| word.starts_with(wanted)))
}

/// If `rest` starts with a guard: its length, and what to put in its place.
///
/// A plain `if may_…` is none, since it only chooses which buttons to show.
fn guard_at<'a>(before: &str, rest: &'a str) -> Option<(usize, &'a str)> {
    let line = before.rsplit('\n').next()?;
    let in_a_word = line.ends_with(|last: char| last.is_alphanumeric() || last == '_');
    if in_a_word || line.contains("//") || line.ends_with("fun ") {
        return None;
    }
    let is_event = rest.strip_prefix("event ").is_some_and(|it| it.starts_with(char::is_uppercase));
    if is_event && let Some(test) = rest[rest.find(')')? + 1..].trim_start().strip_prefix("if ") {
        // A rule is the last thing in its function, and has no braces.
        let length = test.find('}')?;
        return Some((rest.len() - test.len() + length, &test[..length]));
    }
    if is_event || rest.starts_with("must_") {
        return Some((rest.find(';')? + 1, ""));
    }
    let length = call_length(rest);
    if answers(rest) && line.ends_with('!') {
        return Some((length, "true"));
    }
    if rest.starts_with("may_") && (line.ends_with("all(") || line.ends_with("filter(")) {
        return Some((length, "fun(_) { true }"));
    }
    let is_passed_on = line.ends_with('(') || line.ends_with(", ") || line.ends_with(" = ");
    let (_, stand_in) =
        IDENTITIES.iter().find(|(name, _)| rest[..length] == format!("{name}()"))?;
    is_passed_on.then_some((length, stand_in))
}

/// The length of a name, with its arguments if it has any. No guard nests brackets in those.
fn call_length(text: &str) -> usize {
    let name = text.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(text.len());
    if text[name..].starts_with('(') { text.find(')').map_or(name, |end| end + 1) } else { name }
}
