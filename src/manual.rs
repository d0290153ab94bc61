// Shows the README and the pages of `docs` in rustdoc, and makes their samples doctests.
//
// A page links to another as `[text][page]` or `[text][page#heading]`, and defines that label at
// its end as the Markdown file, for GitHub. Here each page gets other definitions in front of it,
// and in Markdown the first definition of a label wins. `tests/tools/manual.rs` checks both forms.

#![doc = crate::manual::links!()]
// The package has no examples. Rustdoc copies no pictures, so it gets one of no size.
#![doc = "[tracker]: #the-tracker"]
#![doc = "[picture]: data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20width='0'%20height='0'/%3E"]
#![doc = ""]
#![doc = include_str!("../README.md")]

/// Each page, and those of its headings that other pages link to.
macro_rules! links {
    () => {
        crate::manual::definitions! {
            tutorial: [],
            rights: ["how-long-an-event-lasts", "proved-tested-again-and-trusted", "the-rules-in-full"],
            guards: ["clauses", "the-warnings", "what-they-do-not-catch"],
            sites: [
                "a-route-or-a-sealed-link",
                "replies",
                "the-rules-for-routes",
                "the-url-of-a-route",
            ],
            api: ["bodies", "files-in-place", "headers", "methods", "other-origins"],
            forms: ["following-one-inside-a-program", "uploads", "what-a-form-may-hold"],
            language: ["limits", "newtypes", "records-enums-and-results", "rule-sets", "values"],
            html: ["attributes-that-run", "holes", "text-stays-text"],
            interop: [
                "budgets",
                "faults",
                "large-and-cached-data",
                "markup-from-rust",
                "rusts-own-types",
                "source-text",
                "types",
            ],
            modules: ["the-rust-in-a-module"],
            transactions: ["jobs", "once"],
            serving: ["server-settings", "under-a-prefix"],
            keys: [],
            sessions: [],
            security: ["what-is-not-promised"],
            requests: ["prefetching", "when-a-url-comes-back-changed", "when-the-client-goes-away"],
            logs: [],
            htmx: [],
            statuses: [],
            tokens: ["deploys", "ending-links-on-purpose"],
            testing: [],
            editor: [],
            map: ["limits"],
            errors: ["effect", "syntax", "warnings"],
            refused: [],
            performance: [],
            architecture: [],
            analysis: ["evidence"],
            token_formats: [],
        }
    };
}

macro_rules! definitions {
    ($($page:ident: [$($heading:literal),* $(,)?],)*) => {
        concat!($(
            "[", stringify!($page), "]: crate::manual::", stringify!($page), "\n",
            $("[", stringify!($page), "#", $heading, "]: crate::manual::", stringify!($page), "#", $heading, "\n",)*
        )*)
    };
}

macro_rules! pages {
    ($($(#[$attribute:meta])* $page:ident = $file:literal,)*) => {$(
        $(#[$attribute])*
        #[doc = links!()]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $page {}
    )*};
}

// By path, since the attributes at the top come before them.
pub(crate) use {definitions, links};

pages! {
    // Its blocks make one program, which `tests/real_types` builds and tests.
    #[cfg(not(doctest))]
    tutorial = "tutorial.md",
    rights = "rights.md",
    guards = "guards.md",
    sites = "sites.md",
    #[cfg(any(not(doctest), feature = "json"))]
    api = "api.md",
    forms = "forms.md",
    htmx = "htmx.md",
    language = "language.md",
    html = "html.md",
    interop = "interop.md",
    modules = "modules.md",
    #[cfg(any(not(doctest), feature = "sqlx-sqlite"))]
    transactions = "transactions.md",
    serving = "serving.md",
    keys = "keys.md",
    sessions = "sessions.md",
    security = "security.md",
    requests = "requests.md",
    logs = "logs.md",
    statuses = "statuses.md",
    #[cfg(any(not(doctest), feature = "browser"))]
    tokens = "tokens.md",
    // Its samples run as the documentation of `serve::browser`.
    #[cfg(not(doctest))]
    testing = "testing.md",
    editor = "editor.md",
    map = "map.md",
    errors = "errors.md",
    refused = "refused.md",
    performance = "performance.md",
    architecture = "internals/architecture.md",
    analysis = "internals/analysis.md",
    token_formats = "internals/token-formats.md",
}
