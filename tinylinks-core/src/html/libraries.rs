//! Attributes that a script library evaluates, but whose names have other uses too.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Library {
    Alpine,
    Datastar,
    Vue,
}

/// Datastar's attributes that take a key: `data-on:click`, or `data-on-click` before its release 1.
const KEYED: [&str; 7] = ["animate", "attr", "class", "computed", "on", "signals", "style"];

const UNKEYED: [&str; 8] = [
    "custom-validity",
    "effect",
    "init",
    "match-media",
    "replace-url",
    "show",
    "text",
    "view-transition",
];

impl Library {
    /// `name` is in lower case.
    pub fn evaluating(name: &str) -> Option<Library> {
        let Some(data) = name.strip_prefix("data-") else {
            let is_bare = matches!(name, "v-cloak" | "v-else" | "v-once" | "v-pre");
            let is_directive = name.starts_with("v-") || name.starts_with(['#', '.']);
            return (is_directive && !is_bare).then_some(Library::Vue);
        };
        if data.starts_with("x-") {
            return Some(Library::Alpine);
        }
        let data = data.strip_prefix("star-").unwrap_or(data);
        let is = |plugin: &str, separators: &[&str]| {
            data.strip_prefix(plugin).is_some_and(|rest| {
                rest.is_empty() || separators.iter().any(|each| rest.starts_with(each))
            })
        };
        let is_datastar = KEYED.iter().any(|plugin| is(plugin, &["__", ":", "-"]))
            || UNKEYED.iter().any(|plugin| is(plugin, &["__", ":"]));
        is_datastar.then_some(Library::Datastar)
    }
}
