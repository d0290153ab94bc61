//! The manual's links, on GitHub and in rustdoc, and what it keeps copies of. `src/manual.rs` says
//! how a link is written.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

const README: &str = include_str!("../../README.md");
const RUSTDOC: &str = include_str!("../../src/manual.rs");

/// Ids of rustdoc's own that a heading could plausibly have. It gives such a heading another.
const TAKEN: &[&str] =
    &["fields", "help", "implementations", "layout", "search", "settings", "variants"];

struct Page {
    file: PathBuf,
    /// Without code, whose brackets are not links.
    prose: String,
    headings: Vec<String>,
}

impl Page {
    fn read(file: PathBuf) -> Page {
        let text: String = fs::read_to_string(&file).unwrap().split("```").step_by(2).collect();
        let headings = text.lines().filter(|line| line.starts_with('#')).map(anchor).collect();
        Page { file, prose: text.split('`').step_by(2).collect(), headings }
    }

    /// The file that a link on this page leads to, if there is one.
    fn follow(&self, path: &str) -> Option<PathBuf> {
        let file = if path.is_empty() { &self.file } else { &self.file.with_file_name(path) };
        file.canonicalize().ok()
    }

    /// What follows the text of each link, between these brackets.
    fn links(&self, open: &'static str, close: char) -> impl Iterator<Item = &str> {
        self.prose.split(open).skip(1).map(move |rest| rest.split_once(close).unwrap().0)
    }

    fn definitions(&self) -> BTreeMap<&str, &str> {
        self.prose.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: ")).collect()
    }
}

/// GitHub and rustdoc agree on this.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&c| c.is_alphanumeric() || c == '-' || c == '_').collect()
}

/// A page's label in links, and its module in rustdoc.
fn name_of(file: &Path) -> String {
    file.file_stem().unwrap().to_str().unwrap().replace('-', "_")
}

fn markdown_under(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        path.read_dir().unwrap().flat_map(|entry| markdown_under(entry.unwrap().path())).collect()
    } else {
        Vec::from_iter(path.extension().is_some_and(|end| end == "md").then_some(path))
    }
}

fn pages() -> BTreeMap<String, Page> {
    let mut pages = BTreeMap::new();
    for file in markdown_under("../docs".into()).into_iter().chain(["../README.md".into()]) {
        let name = name_of(&file);
        assert!(!pages.contains_key(&name), "two pages are named {name}");
        pages.insert(name, Page::read(file));
    }
    pages
}

fn split(target: &str) -> (&str, Option<&str>) {
    target.split_once('#').map_or((target, None), |(page, heading)| (page, Some(heading)))
}

/// The headings that `src/manual.rs` lists for a page, if it lists the page.
fn listed(page: &str) -> Option<Vec<&'static str>> {
    let (list, _) = RUSTDOC.split_once(&format!(" {page}: ["))?.1.split_once(']')?;
    Some(list.split('"').skip(1).step_by(2).collect())
}

#[test]
fn on_github_each_link_leads_to_a_file_and_a_heading() {
    let pages = pages();
    for (name, page) in &pages {
        let definitions = page.definitions();
        let references = page.links("][", ']').map(|label| {
            *definitions.get(label).unwrap_or_else(|| panic!("{name} does not define [{label}]"))
        });
        for target in page.links("](", ')').chain(references).filter(|to| !to.contains("://")) {
            let (file, heading) = split(target);
            let file = page
                .follow(file)
                .unwrap_or_else(|| panic!("{name} links to {target}, which is no file"));
            if let Some(heading) = heading {
                let found = pages[&name_of(&file)].headings.iter().any(|each| each == heading);
                assert!(found, "{name} links to {target}, which is no heading");
            }
        }
    }
}

#[test]
fn in_rustdoc_each_link_leads_to_the_same_place() {
    let pages = pages();
    for (name, page) in &pages {
        for target in page.links("](", ')').filter(|to| !to.contains("://")) {
            let fits = match split(target) {
                ("", Some(heading)) => !TAKEN.contains(&heading),
                _ => false,
            };
            assert!(fits, "rustdoc cannot follow ({target}) in {name}");
        }
        for (label, target) in page.definitions().into_iter().filter(|(_, to)| !to.contains("://"))
        {
            // `serve::browser` shows this page too, with no definitions in front of it.
            assert_ne!(name, "testing", "this page cannot link to another");
            if name == "README" && RUSTDOC.contains(&format!("\"[{label}]: ")) {
                continue;
            }
            let (to, heading) = split(label);
            let (file, on_github) = split(target);
            let same = pages.get(to).is_some_and(|to| page.follow(file) == to.follow(""));
            assert!(same && on_github == heading, "[{label}] in {name} leads to {target}");
            let defined =
                listed(to).is_some_and(|all| heading.is_none_or(|one| all.contains(&one)));
            assert!(defined, "src/manual.rs does not list [{label}], which {name} uses");
        }
    }
}

#[test]
fn each_page_is_in_the_readme_and_in_rustdoc_with_headings_that_it_has() {
    for (name, page) in pages().iter().filter(|(name, _)| *name != "README") {
        assert!(README.contains(&format!("][{name}] |")), "the README's table lacks {name}");
        let file = page.file.strip_prefix("../docs").unwrap().to_str().unwrap().replace('\\', "/");
        let shown = RUSTDOC.contains(&format!(" {name} = \"{file}\","));
        assert!(shown, "src/manual.rs does not show {name}");
        for heading in listed(name).unwrap_or_else(|| panic!("src/manual.rs does not list {name}"))
        {
            let found =
                page.headings.iter().any(|each| each == heading) && !TAKEN.contains(&heading);
            assert!(found, "rustdoc has no #{heading} in {name}");
        }
    }
}

/// Rustdoc copies no files, so a picture with a path would be broken there.
#[test]
fn in_rustdoc_no_picture_needs_a_file() {
    for (name, page) in &pages() {
        for picture in page.prose.split("![").skip(1) {
            let label = picture.split(']').nth(1).and_then(|rest| rest.strip_prefix('['));
            let replaced = label.is_some_and(|it| RUSTDOC.contains(&format!("\"[{it}]: data:")));
            assert!(name == "README" && replaced, "rustdoc cannot show a picture of {name}");
        }
    }
}

/// `tests/ui/errors.rs` holds the README's error against what rustc says of that file.
#[test]
fn the_readme_error_is_for_its_own_sample_without_the_check() {
    let sample = README.split("```").find_map(|block| block.strip_prefix("rust")).unwrap();
    let (check, rest): (Vec<_>, Vec<_>) =
        sample.trim().lines().partition(|line| line.ends_with("// The form's own check."));
    assert_eq!(check.len(), 1);
    // `main` starts on the sample's first line, so that the lines have the same numbers.
    let expected = format!("fn main() {{ {} }}", rest.join("\n"));
    assert_eq!(
        include_str!("../ui/effect/readme.rs").lines().collect::<Vec<_>>().join("\n"),
        expected
    );
}
