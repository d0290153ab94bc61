//! The site of `docs/tutorial.md` with its own tests, and tests of what else that page quotes.

#![deny(warnings)]

mod page {
    use std::process::Command;

    /// The lines of the tutorial's first block in this language.
    fn block(language: &str) -> Vec<&'static str> {
        let lines = include_str!("../../docs/tutorial.md").lines();
        let from_fence = lines.skip_while(|line| line.strip_prefix("```") != Some(language));
        from_fence.skip(1).take_while(|line| *line != "```").collect()
    }

    #[test]
    fn the_error_is_all_that_rustc_says_without_the_check() {
        let test = std::env::current_exe().unwrap();
        let profile = test.ancestors().nth(2).unwrap();
        // `--workspace` gives the dependencies the features that they are already built with.
        let output = Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--color=never", "--workspace", "--test=forgotten_check"])
            .args(["--profile", if profile.ends_with("release") { "release" } else { "test" }])
            .arg("--target-dir")
            .arg(profile.parent().unwrap())
            .output()
            .unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        let said = said.replace(concat!(env!("OUT_DIR"), "/forgotten_check.rs"), "src/main.rs");
        let (error, summary) = said.rsplit_once("\n\n").expect(&said);
        assert_eq!(error, block("text").join("\n"), "rustc said:\n{said}");
        assert!(summary.contains("due to 1 previous error"), "{summary}");
    }

    #[test]
    fn the_dependencies_are_those_that_the_site_is_built_with_here() {
        let quoted = |line: &'static str| line.split('"').skip(1).step_by(2);
        let wanted = block("toml").into_iter().skip_while(|line| *line != "[dependencies]");
        let wanted = wanted.take_while(|line| !line.starts_with("[profile"));
        let wanted: Vec<_> = wanted.filter_map(|line| line.split_once(" = ")).collect();
        assert!(!wanted.is_empty());
        for (name, wanted) in wanted {
            let mut ours = include_str!("Cargo.toml").lines();
            let ours =
                ours.find_map(|line| line.strip_prefix(name)?.strip_prefix(" = ")).expect(name);
            for word in quoted(wanted).filter(|word| !word.starts_with("../")) {
                assert!(quoted(ours).any(|our| our == word), "{name} has no {word} here");
            }
        }
    }
}

include!(concat!(env!("OUT_DIR"), "/site.rs"));
