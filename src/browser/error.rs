//! What a test is told when a step cannot be taken.

use std::fmt;

use tinylinks_core::__private::BoxError;

/// A step that could not be taken. A reply with a status of 4xx or 5xx is not an error.
///
/// It prints as its message with `{:?}` too, which is how a failed test shows it.
#[derive(thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Problem>);

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("no {sought} matches {wanted:?} in {place}, which has {}", listed(.present))]
    Missing { sought: Sought, wanted: String, place: String, present: Vec<String> },
    #[error(
        "more than one {sought} matches {wanted:?} in {place}: {}; {}", listed(.matches), .sought.hint()
    )]
    Ambiguous { sought: Sought, wanted: String, place: String, matches: Vec<String> },
    #[error("{0:?} is disabled")]
    Disabled(String),
    #[error("{0:?} is hidden or read-only")]
    ReadOnly(String),
    #[error("{name:?} is {is}, so use `{method}`")]
    OtherKind { name: String, is: &'static str, method: &'static str },
    #[error("{name:?} takes {takes} at a time, and was given {given}")]
    Count { name: String, takes: usize, given: usize },
    #[error("{name:?} cannot hold {text:?}; a browser would send {sent:?}")]
    Unfit { name: String, text: String, sent: String },
    #[error("the form has method=\"dialog\", so it sends nothing")]
    Dialog,
    #[error("{0:?} is not a CSS selector")]
    Selector(String),
    #[error("{0:?} is not a URL")]
    Url(String),
    #[error("{0} is on another origin, and the browser stays on http://localhost")]
    OtherOrigin(String),
    #[error("there were too many redirects, the last to {0}")]
    Redirects(String),
    #[error("the request for {url} failed: {source}")]
    Service { url: String, source: BoxError },
}

impl Problem {
    /// Not a `From`, which would be public.
    pub fn error(self) -> Error {
        Error(Box::new(self))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Sought {
    Link,
    Form,
    Element,
    Field,
    Choice,
}

impl Sought {
    fn hint(self) -> &'static str {
        match self {
            Sought::Link | Sought::Form => "give more of its text, or use `within`",
            Sought::Element => "give more of its text, or a closer selector",
            Sought::Field => "use `choose` for a group",
            Sought::Choice => "give its value",
        }
    }
}

impl fmt::Display for Sought {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Sought::Link => "link",
            Sought::Form => "form",
            Sought::Element => "element",
            Sought::Field => "field",
            Sought::Choice => "choice",
        })
    }
}

fn listed(texts: &[String]) -> String {
    let quoted: Vec<_> = texts.iter().map(|text| format!("{:?}", shortened(text))).collect();
    if quoted.is_empty() { "none".to_owned() } else { quoted.join(", ") }
}

pub(super) fn shortened(text: &str) -> String {
    match text.char_indices().nth(100) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A look for one thing by its text.
pub(super) struct Search<'a> {
    pub sought: Sought,
    pub wanted: &'a str,
    pub place: String,
}

impl Search<'_> {
    /// Taking the first of several could let a test pass without doing what it says.
    pub fn only<T>(self, mut matches: Vec<(String, T)>, present: Vec<String>) -> Result<T, Error> {
        if matches.len() > 1 {
            let Search { sought, wanted, place } = self;
            let matches = matches.into_iter().map(|found| found.0).collect();
            return Err(
                Problem::Ambiguous { sought, wanted: wanted.into(), place, matches }.error()
            );
        }
        matches.pop().map(|found| found.1).ok_or_else(|| self.missing(present))
    }

    pub fn missing(self, mut present: Vec<String>) -> Error {
        let Search { sought, wanted, place } = self;
        present.dedup();
        Problem::Missing { sought, wanted: wanted.into(), place, present }.error()
    }

    /// Those whose text is the wanted one, or else those whose text contains it.
    pub fn best<T: Clone>(&self, among: &[(String, T)]) -> Vec<(String, T)> {
        let exact = among.iter().any(|found| found.0 == self.wanted);
        let fits =
            |text: &str| if exact { text == self.wanted } else { text.contains(self.wanted) };
        among.iter().filter(|found| fits(&found.0)).cloned().collect()
    }
}

pub(super) fn texts<T>(found: &[(String, T)]) -> Vec<String> {
    found.iter().map(|found| found.0.clone()).collect()
}
