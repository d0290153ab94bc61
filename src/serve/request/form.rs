//! The fields of a posted form.
//!
//! Anyone can post, so nothing is kept of the fields until the token has opened, and then only
//! those that the form has labels for.

use std::borrow::Cow;

use http::HeaderMap;
use http::header::CONTENT_TYPE;
use tinylinks_core::__private::{Label, TOKEN_FIELD, query_decoded};

use super::header::{main_value_is, parameter};
use super::multipart::{Part, each_part};
use crate::File;
use crate::serve::failure::Failure;
use crate::serve::settings::Settings;

/// Still encoded.
pub(crate) struct FormBody<'a> {
    bytes: &'a [u8],
    /// What separates its parts, unless it is URL-encoded.
    boundary: Option<Cow<'a, [u8]>>,
}

/// Each with the name of its label, in the order in which they were sent.
pub(crate) struct Fields<'a> {
    pub texts: Vec<(&'a str, Cow<'a, str>)>,
    pub files: Vec<(&'a str, File)>,
}

enum Field<'a> {
    Encoded(&'a [u8]),
    Part(Part<'a>),
}

impl<'a> Field<'a> {
    fn text(&self) -> Option<Cow<'a, [u8]>> {
        match self {
            Field::Encoded(text) => Some(query_decoded(*text)),
            Field::Part(part) => (!part.is_file()).then_some(part.content.into()),
        }
    }
}

impl<'a> FormBody<'a> {
    pub fn new(headers: &'a HeaderMap, bytes: &'a [u8]) -> Result<Self, Failure> {
        // Text is always read as UTF-8, so a `charset` changes nothing.
        if main_value_is(headers, CONTENT_TYPE, "application/x-www-form-urlencoded") {
            return Ok(FormBody { bytes, boundary: None });
        }
        if !main_value_is(headers, CONTENT_TYPE, "multipart/form-data") {
            return Err(Failure::ContentType);
        }
        match parameter(headers[CONTENT_TYPE].as_bytes(), "boundary") {
            Some(boundary) if !boundary.is_empty() => {
                Ok(FormBody { bytes, boundary: Some(boundary) })
            }
            _ => Err(Failure::BodyMalformed),
        }
    }

    /// All of the body is parsed, so this fails if any of it is malformed.
    pub fn token(&self) -> Result<Option<Cow<'a, [u8]>>, Failure> {
        let mut token = None;
        self.each_field(|name, field| {
            if name == TOKEN_FIELD.as_bytes() {
                token = field.text().or(token.take());
            }
            Ok(())
        })?;
        Ok(token)
    }

    pub fn fields_for(
        &self,
        labels: &'a [Label],
        settings: &Settings,
    ) -> Result<Fields<'a>, Failure> {
        let (mut texts, mut files) = (Vec::new(), Vec::new());
        self.each_field(|name, field| {
            let Some(label) =
                str::from_utf8(name).ok().and_then(|name| Label::taking(name, labels))
            else {
                return Ok(());
            };
            match field {
                Field::Part(part) if label.takes_files() => {
                    files.push((label.field.as_str(), part.file()))
                }
                _ => texts.extend(field.text().map(|text| (label.field.as_str(), lossy(text)))),
            }
            let is_too_many = texts.len() + files.len() > settings.max_fields();
            if is_too_many { Err(Failure::BodyTooLarge) } else { Ok(()) }
        })?;
        Ok(Fields { texts, files })
    }

    /// With its name, in the order in which they were sent.
    fn each_field(
        &self,
        mut visit: impl FnMut(&[u8], Field<'a>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if let Some(boundary) = &self.boundary {
            return each_part(self.bytes, boundary, |part| {
                visit(&part.name().ok_or(Failure::BodyMalformed)?, Field::Part(part))
            });
        }
        self.bytes.split(|&byte| byte == b'&').try_for_each(|pair| {
            let mut halves = pair.splitn(2, |&byte| byte == b'=');
            let [name, text] = [(); 2].map(|()| halves.next().unwrap_or_default());
            visit(&query_decoded(name), Field::Encoded(text))
        })
    }
}

fn lossy(text: Cow<'_, [u8]>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => String::from_utf8_lossy(text),
        Cow::Owned(text) => String::from_utf8_lossy(&text).into_owned().into(),
    }
}
