//! Why a request runs none of the program. Nothing here quotes what was sent.

use smol_str::SmolStr;
use thiserror::Error;

/// Why a URL, a body or a form is not taken.
#[derive(Clone, Debug, Error)]
#[expect(missing_docs, reason = "their messages say what each is")]
pub enum Refusal {
    #[error("no route has this path, or a segment is not of its type")]
    NotFound,
    #[error("this path has no route for this method")]
    Method,
    #[error("`{0}` is missing from the query, or is not of its type")]
    BadQuery(SmolStr),
    #[error("the field `{0}` is not of its type")]
    BadField(SmolStr),
    #[error("the `Content-Type` is not that of JSON in UTF-8")]
    NotJson,
    #[error("the body has a `Content-Encoding`")]
    ContentEncoding,
    #[error("the body {0}")]
    BadJson(String),
    #[error("`{place}` {reason}")]
    UnfitJson { place: String, reason: String },
    #[error("reading the body spends the budget")]
    TooLarge,
}

impl Refusal {
    pub(crate) fn status(&self) -> u16 {
        match self {
            Refusal::BadQuery(_) | Refusal::BadField(_) | Refusal::BadJson(_) => 400,
            Refusal::NotFound => 404,
            Refusal::Method => 405,
            Refusal::TooLarge => 413,
            Refusal::NotJson | Refusal::ContentEncoding => 415,
            Refusal::UnfitJson { .. } => 422,
        }
    }
}
