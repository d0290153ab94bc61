//! The three rule sets, and all that they differ in.

/// The rules by which a program is checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rules {
    /// Links and forms are subtypes of `xml`, and events are about any data.
    #[default]
    Standard,
    /// Galletta and Levi's: links, forms and `xml` are unrelated, and an event is about one `int`.
    Paper,
    /// Baltopoulos and Gordon's: links and forms are `xml`. **Unsound**, and kept to show why.
    BaltopoulosGordon,
}

impl Rules {
    pub(super) fn tells_pages_apart(self) -> bool {
        self != Rules::BaltopoulosGordon
    }

    pub(super) fn has_subtypes(self) -> bool {
        self != Rules::Paper
    }

    /// Each predicate is bound to one `int`.
    pub(super) fn one_int_per_predicate(self) -> bool {
        self == Rules::Paper
    }

    /// The older rules take every test to go either way.
    pub(super) fn follows_conditions(self) -> bool {
        self == Rules::Standard
    }

    pub(super) fn allows_events_in_links(self) -> bool {
        self == Rules::Standard
    }
}
