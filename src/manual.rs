// Shows the README and the pages of `docs` in rustdoc, and makes their samples doctests.
//
// A page links to another as `[text][page]` or `[text][page#heading]`, and defines that label at
// its end as the Markdown file, for GitHub. Here each page gets other definitions in front of it,
// and in Markdown the first definition of a label wins. `tests/manual.rs` checks both forms.

#![doc = crate::manual::links!()]
// The package has no examples, and rustdoc copies no pictures.
#![doc = "[tracker]: #the-tracker"]
#![doc = concat!("[picture]: data:image/png;base64,", include_str!("../docs/tracker.png.base64"))]
#![doc = ""]
#![doc = include_str!("../README.md")]

/// Each page, and those of its headings that other pages link to.
macro_rules! links {
    () => {
        crate::manual::definitions! {
            tutorial: [],
            rights: ["how-long-an-event-lasts", "the-rules-in-full"],
            sites: [
                "a-route-or-a-sealed-link",
                "replies",
                "the-rules-for-routes",
                "the-url-of-a-route",
            ],
            forms: ["following-one-inside-a-program", "uploads", "what-a-form-may-hold"],
            language: ["limits", "records-enums-and-results", "rule-sets", "values"],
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
            modules: [],
            serving: [
                "keys",
                "logging-out",
                "server-settings",
                "under-a-prefix",
                "what-is-not-promised",
            ],
            tokens: ["deploys", "ending-links-on-purpose"],
            testing: [],
            map: [],
            errors: ["effect", "syntax", "warnings"],
            analysis: ["evidence", "safe-programs-that-are-refused"],
            performance: [],
            architecture: [],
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
    ($($(#[$attribute:meta])* $page:ident,)*) => {$(
        $(#[$attribute])*
        #[doc = links!()]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )*};
}

// By path, since the attributes at the top come before them.
pub(crate) use {definitions, links};

pages! {
    // Its blocks make one program, which `tests/real_types` builds and tests.
    #[cfg(not(doctest))]
    tutorial,
    rights,
    sites,
    forms,
    language,
    html,
    interop,
    modules,
    serving,
    #[cfg(any(not(doctest), feature = "browser"))]
    tokens,
    // Its samples run as the documentation of `serve::browser`.
    #[cfg(not(doctest))]
    testing,
    map,
    errors,
    analysis,
    performance,
    architecture,
}
