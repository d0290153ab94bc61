//! The manual's links, on GitHub and in rustdoc, and what it keeps copies of. `src/manual.rs` says
//! how a link is written.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};

const README: &str = include_str!("../../README.md");
const RUSTDOC: &str = include_str!("../../src/manual.rs");

/// Ids of rustdoc's own that a heading could plausibly have. It gives such a heading another.
const TAKEN: &[&str] =
    &["fields", "help", "implementations", "layout", "search", "settings", "variants"];

struct Page {
    /// From the page's folder to `docs`.
    docs: &'static str,
    /// Without code, whose brackets are not links.
    prose: String,
    headings: Vec<String>,
}

impl Page {
    fn new(docs: &'static str, text: &str) -> Page {
        let text: String = text.split("```").step_by(2).collect();
        let headings = text.lines().filter(|line| line.starts_with('#')).map(anchor).collect();
        Page { docs, prose: text.split('`').step_by(2).collect(), headings }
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

fn pages() -> BTreeMap<String, Page> {
    let files = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = files.filter(|path| path.extension().is_some_and(|end| end == "md")).map(|path| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        (name, Page::new("", &fs::read_to_string(path).unwrap()))
    });
    pages.chain([("README".to_owned(), Page::new("docs/", README))]).collect()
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
            let path = Path::new(if name == "README" { ".." } else { "../docs" }).join(file);
            assert!(path.exists(), "{name} links to {target}, which is no file");
            if let Some(heading) = heading {
                let to = if file.is_empty() {
                    name
                } else {
                    path.file_stem().unwrap().to_str().unwrap()
                };
                let found = pages[to].headings.iter().any(|each| each == heading);
                assert!(found, "{name} links to {target}, which is no heading");
            }
        }
    }
}

#[test]
fn in_rustdoc_each_link_leads_to_the_same_place() {
    for (name, page) in &pages() {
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
            assert_eq!(split(target), (&*format!("{}{to}.md", page.docs), heading), "in {name}");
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
        assert!(RUSTDOC.contains(&format!(" {name},")), "src/manual.rs does not show {name}");
        for heading in listed(name).unwrap_or_else(|| panic!("src/manual.rs does not list {name}"))
        {
            let found =
                page.headings.iter().any(|each| each == heading) && !TAKEN.contains(&heading);
            assert!(found, "rustdoc has no #{heading} in {name}");
        }
    }
}

#[test]
fn rustdoc_has_the_same_picture() {
    let picture = BASE64_STANDARD.encode(include_bytes!("../docs/tracker.png"));
    assert!(
        include_str!("../../docs/tracker.png.base64") == picture,
        "run `base64 -w0 docs/tracker.png > docs/tracker.png.base64`"
    );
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
