//! The fields of a posted form.

use std::borrow::Cow;

use tinylinks_core::__private::TOKEN_FIELD;

use crate::File;

/// Each with its name, in the order in which they were sent.
#[derive(Default)]
pub(crate) struct Fields<'a> {
    pub texts: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    pub files: Vec<(String, File)>,
}

impl Fields<'_> {
    pub fn token(&self) -> Option<&[u8]> {
        self.texts.iter().rfind(|field| field.0 == TOKEN_FIELD).map(|field| field.1.as_bytes())
    }
}
