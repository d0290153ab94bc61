//! Takes each guard out of a copy of the tracker in turn, and sees that it no longer builds.
//! With the checker switched off it does build, and must then let nobody in.

mod copy;
mod declarations;
mod finder;
mod served;

use copy::TrackerCopy;
use finder::root;

#[test]
#[ignore = "runs `cargo check` once for each guard"]
fn without_any_one_guard_the_tracker_does_not_build() {
    let copy = TrackerCopy::new("tracker-copy", root().ancestors().nth(2).unwrap());
    copy.unrestrict_logins();
    let with_route = |body: &str| {
        let route = format!(
            r#"extern transaction db;
            #[route("/shortcut/{{project}}")] fun shortcut(project: Slug) {{ {body} }}"#
        );
        let source = finder::read("src/lib.rs").replace("extern transaction db;", &route);
        copy.check_with("src/lib.rs", &source)
    };
    // The copy builds with a write in a form, but not with that write behind a URL or a link.
    let write =
        "{ must_edit(project, IssueNumber(1)); delete_issue(project, IssueNumber(1)); <p/> }";
    assert_eq!(with_route(&format!("form([], {write})")), Ok(()));
    for body in [write.to_owned(), format!("href({write})")] {
        let errors = with_route(&body).unwrap_err();
        assert!(errors.contains("error: `Posted()`"), "{errors}");
    }

    let (guards, predicates) = (finder::guards(), finder::predicates());
    let mut missed = Vec::new();
    for guard in &guards {
        let errors =
            copy.check_with(&guard.file, &guard.source_without()).err().unwrap_or_default();
        // Any other error, such as one of syntax, would show nothing.
        let lacks = |predicate: &&String| errors.contains(&format!("error: `{predicate}("));
        let lacking: Vec<_> = predicates.iter().filter(lacks).collect();
        assert!(!lacking.is_empty(), "without {guard}, no right is missed:\n{errors}");
        println!("without {guard}, it lacks {lacking:?}");
        missed.extend(lacking);
    }
    for predicate in predicates.iter().filter(|name| *name != "Posted") {
        assert!(missed.contains(&predicate), "no guard was found for {predicate}");
    }
    println!("{} guards", guards.len());
}

#[test]
fn the_finder_knows_each_function_that_writes_an_event() {
    let policy = finder::read(finder::POLICY);
    let givers = policy.split("\n    fun ").skip(1).filter(|function| function.contains("event "));
    let names: Vec<_> = givers.map(|function| function.split('(').next().unwrap()).collect();
    assert!(names.contains(&"me"), "{names:?}");
    assert!(names.iter().all(|name| finder::knows(name)), "{names:?}");
}

/// The compiler sees to it that each extern says who may call it, but cannot tell which ones write.
#[test]
fn each_write_requires_a_form() {
    let mut writes = 0;
    for file in finder::files("src") {
        for query in finder::read(&file).split("extern async fun ").skip(1) {
            let (signature, body) = query.split_once('{').unwrap();
            if ["INSERT ", "UPDATE ", "REPLACE ", "DELETE "].iter().any(|word| body.contains(word))
            {
                assert!(signature.contains("requires Posted()"), "{signature}");
                writes += 1;
            }
        }
    }
    assert!(writes > 10, "{writes}");
}
