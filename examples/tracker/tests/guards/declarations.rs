//! Takes each mark, and each right in each `requires`, out of a copy of the tracker in turn.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;

use crate::copy::TrackerCopy;
use crate::finder::{files, read, root};

/// Those whose loss still compiles. So does that of any `Posted()`, which `each_write_requires_a_form` looks for.
///
/// An extern that has an `only` needs no right beside it.
const UNNOTICED: [&str; 1] = ["Visitor(user) of given_role"];

/// A mark or a right, with the bytes that go when it does.
struct Declaration {
    file: String,
    bytes: Range<usize>,
    text: String,
    /// The extern that it is on, or else the file.
    owner: String,
}

impl fmt::Display for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {}", self.text, self.owner)
    }
}

/// Where `word` is in `source`, outside comments.
fn places<'a>(source: &'a str, word: &'a str) -> impl Iterator<Item = usize> {
    let is_code = |at: &usize| !source[..*at].rsplit('\n').next().unwrap().contains("//");
    source.match_indices(word).map(|found| found.0).filter(is_code)
}

/// The name of the function that starts after the `fun ` at `at`.
fn name_at(source: &str, at: usize) -> String {
    source[at + "fun ".len()..].split('(').next().unwrap().to_owned()
}

fn marks(file: &str) -> Vec<Declaration> {
    let source = read(file);
    let starts = ["#[only(", "#![only(", "#[unguarded", "#![unguarded"];
    let found = starts.into_iter().flat_map(|word| places(&source, word)).map(|start| {
        let end = start + source[start..].find(']').unwrap() + 1;
        let (mut text, rest) = (source[start..end].to_owned(), source[end..].trim_start());
        let owner = if text.starts_with("#!") {
            file.to_owned()
        } else if rest.starts_with("extern ") || rest.starts_with("#[") {
            name_at(rest, rest.find("fun ").unwrap())
        } else {
            text += &format!(" {}", rest.split(':').next().unwrap());
            name_at(&source, source[..start].rfind("fun ").unwrap())
        };
        Declaration { file: file.to_owned(), bytes: start..end, text, owner }
    });
    found.collect()
}

fn rights(file: &str) -> Vec<Declaration> {
    let (source, mut found) = (read(file), Vec::new());
    for word in places(&source, " requires ") {
        let (start, owner) = (word + " requires".len(), source[..word].rfind("fun ").unwrap());
        let ends = ["{", "gives "].map(|end| source[start..].find(end));
        let end = start + ends.into_iter().flatten().min().unwrap();
        let mut depth = 0;
        let clauses = source[start..end].split_inclusive(|next| {
            depth += i32::from(next == '(') - i32::from(next == ')');
            next == ',' && depth == 0
        });
        let (clauses, mut at) = (Vec::from_iter(clauses), start);
        for clause in &clauses {
            // A comma may be left at the end, but no bare `requires`.
            let bytes = if clauses.len() == 1 { word..end } else { at..at + clause.len() };
            let text = clause.trim().trim_end_matches(',').to_owned();
            found.push(Declaration {
                file: file.to_owned(),
                bytes,
                text,
                owner: name_at(&source, owner),
            });
            at += clause.len();
        }
    }
    found
}

fn in_each_file(find: fn(&str) -> Vec<Declaration>) -> Vec<Declaration> {
    files("src").iter().filter(|file| file.ends_with(".rs")).flat_map(|file| find(file)).collect()
}

#[test]
#[ignore = "runs `cargo check` once for each mark and each right"]
fn without_any_one_mark_or_right_the_tracker_does_not_build() {
    let copy = TrackerCopy::new("tracker-declarations", root().ancestors().nth(2).unwrap());
    assert_eq!(copy.check_with("src/lib.rs", &read("src/lib.rs")), Ok(()));
    let (marks, rights) = (in_each_file(marks), in_each_file(rights));
    let mut unnoticed = Vec::new();
    for declaration @ Declaration { file, bytes, .. } in marks.iter().chain(&rights) {
        let mut source = read(file);
        source.replace_range(bytes.clone(), " ");
        let Err(errors) = copy.check_with(file, &source) else {
            println!("without {declaration}, it builds");
            unnoticed.push(declaration.to_string());
            continue;
        };
        // Any other error, such as one of syntax, would show nothing.
        let reasons =
            ["`#![deny(warnings)]` makes", "error: only code in", "may not have occurred"];
        assert!(reasons.iter().any(|it| errors.contains(it)), "without {declaration}:\n{errors}");
        println!("without {declaration}, {}", errors.lines().next().unwrap());
    }
    println!("{} marks and {} rights", marks.len(), rights.len());
    unnoticed.retain(|declaration| !declaration.starts_with("Posted()"));
    assert_eq!(unnoticed, UNNOTICED);
}

/// A mark that is everywhere is one that nobody reads.
#[test]
fn at_most_a_quarter_of_the_externs_have_an_unguarded_of_their_own() {
    let sources = files("src").into_iter().filter(|file| file.ends_with(".rs")).map(|it| read(&it));
    let count = |source: String| {
        places(&source, "extern fun ").chain(places(&source, "extern async fun ")).count()
    };
    let externs: usize = sources.map(count).sum();
    let own = in_each_file(marks).into_iter().filter(|mark| mark.text.starts_with("#[unguarded"));
    let marked = BTreeSet::from_iter(own.map(|mark| mark.owner));
    println!("{} of {externs} externs: {marked:?}", marked.len());
    assert!(!marked.is_empty() && 4 * marked.len() <= externs, "{} of {externs}", marked.len());
}
