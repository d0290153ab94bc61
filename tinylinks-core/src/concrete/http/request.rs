//! A request, with no server.

use std::sync::Arc;

use smol_str::SmolStr;

use super::headers::Headers;
use crate::code::Method;

/// A method, a URL, headers and a body, for a test to send.
///
/// One can also be made from text: a URL alone is a `GET`, and `PUT /posts/7 {"title":"Tea"}`
/// has that method and that JSON.
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    method: SmolStr,
    url: SmolStr,
    headers: Headers,
    /// Each try of a transaction reads it again.
    body: Option<Arc<Vec<u8>>>,
}

impl Request {
    /// One with no headers and no body. `url` is a path and a query.
    pub fn new(method: &str, url: &str) -> Request {
        Request { method: method.into(), url: url.into(), headers: Headers::default(), body: None }
    }

    /// Adds a header. It is joined to any earlier one of that name.
    pub fn with_header(mut self, name: &str, value: &str) -> Request {
        self.headers.add(name, value);
        self
    }

    /// Sets the body to these bytes.
    pub fn with_body(self, bytes: impl Into<Vec<u8>>) -> Request {
        Request { body: Some(Arc::new(bytes.into())), ..self }
    }

    /// Sets the body to this text, and `Content-Type` to `application/json`.
    pub fn with_json(mut self, text: impl Into<Vec<u8>>) -> Request {
        self.headers.remove("content-type");
        self.with_header("content-type", "application/json").with_body(text)
    }

    /// Its method.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// Its path and query.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// Whether it is a `GET` or a `HEAD`.
    #[doc(hidden)]
    pub fn only_reads(&self) -> bool {
        Method::answering(&self.method) == Some(Method::Get)
    }

    pub(crate) fn path_and_query(&self) -> (&str, &str) {
        let sent = self.url.split_once('#').map_or(&*self.url, |(sent, _)| sent);
        sent.split_once('?').unwrap_or((sent, ""))
    }

    /// Its header of that name, in any case of letters.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)
    }

    /// Its headers, with their names in lower case.
    pub fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.headers.iter()
    }

    /// Its body.
    pub fn body(&self) -> &[u8] {
        self.body.as_deref().map_or(&[], Vec::as_slice)
    }
}

impl From<&str> for Request {
    fn from(text: &str) -> Request {
        let is_method =
            |word: &str| !word.is_empty() && word.bytes().all(|it| it.is_ascii_uppercase());
        let Some((method, rest)) = text.split_once(' ').filter(|(word, _)| is_method(word)) else {
            return Request::new("GET", text);
        };
        match rest.trim().split_once(' ') {
            Some((url, json)) => Request::new(method, url).with_json(json),
            None => Request::new(method, rest.trim()),
        }
    }
}
