//! The URL of a request, and the URLs that lead back to it.
//!
//! Those are only a query, such as `?page=2&_k=…`. A browser resolves that
//! against the path that it asked for, whatever a proxy or a router made of it.
//!
//! A fragment is put into another page, so its URLs need their path. They also get
//! `_k=fragment`, which tells the next request that it was reached that way.

use std::borrow::Cow;

use http::Uri;
use http::request::Parts;
use tinylinks_core::__private::{TOKEN_FIELD, query_decoded};

/// It has the name of a token, so that it takes no other from the application.
const FRAGMENT: &str = "_k=fragment";

pub(crate) struct Address<'a> {
    pub path: &'a str,
    /// The parameters other than the token, as they came.
    parameters: Vec<&'a str>,
    pub token: Option<Cow<'a, [u8]>>,
    /// Whether the query has the mark of a fragment.
    pub is_from_fragment: bool,
    /// The path as the browser knows it, if the URLs that lead back need one.
    pub fragment_path: Option<String>,
}

fn split(parameter: &str) -> (&str, &str) {
    parameter.split_once('=').unwrap_or((parameter, ""))
}

impl Address<'static> {
    pub const ROOT: &'static Self = &Address {
        path: "/",
        parameters: Vec::new(),
        token: None,
        is_from_fragment: false,
        fragment_path: None,
    };
}

impl<'a> Address<'a> {
    pub fn of(uri: &'a Uri) -> Self {
        let mut address = Address {
            path: uri.path(),
            parameters: Vec::new(),
            token: None,
            is_from_fragment: false,
            fragment_path: None,
        };
        for parameter in
            uri.query().unwrap_or_default().split('&').filter(|parameter| !parameter.is_empty())
        {
            match split(parameter) {
                _ if parameter == FRAGMENT => address.is_from_fragment = true,
                (name, token) if query_decoded(name) == TOKEN_FIELD.as_bytes() => {
                    address.token = Some(query_decoded(token))
                }
                _ => address.parameters.push(parameter),
            }
        }
        address
    }

    /// This page with no token. An empty reference would keep the token, so there is always a `?`.
    pub fn start(&self) -> String {
        format!("?{}", self.parameters.join("&"))
    }

    /// Of the path and the query, without the token.
    pub fn length(&self) -> usize {
        self.path.len() + self.parameters.iter().map(|parameter| 1 + parameter.len()).sum::<usize>()
    }

    /// Where a form is posted.
    pub fn action(&self) -> String {
        let mark = self.fragment_path.is_some().then_some(FRAGMENT);
        let query = Vec::from_iter(self.parameters.iter().copied().chain(mark)).join("&");
        [self.fragment_path.as_deref().unwrap_or_default(), "?", &query].concat()
    }

    /// A link, up to its token.
    pub fn link_prefix(&self) -> String {
        let has_query = self.fragment_path.is_some() || !self.parameters.is_empty();
        [&*self.action(), if has_query { "&" } else { "" }, TOKEN_FIELD, "="].concat()
    }

    /// Of the path and the query of a link, without its token.
    pub fn link_length(&self) -> usize {
        let mark = if self.fragment_path.is_some() { FRAGMENT.len() + 1 } else { 0 };
        self.length() + mark + "?=".len() + TOKEN_FIELD.len()
    }

    pub fn link_prefix_length(&self) -> usize {
        self.link_length() - self.path.len() + self.fragment_path.as_ref().map_or(0, String::len)
    }

    /// The names and values of the parameters other than the token.
    pub fn decoded_parameters(&self) -> impl Iterator<Item = (Cow<'a, [u8]>, Cow<'a, [u8]>)> {
        let pairs = self.parameters.iter().map(|parameter| split(parameter));
        pairs.map(|(name, value)| (query_decoded(name), query_decoded(value)))
    }
}

/// With any prefix that a nested router has taken off.
pub(crate) fn full_uri(request: &Parts) -> &Uri {
    #[cfg(feature = "axum")]
    if let Some(original) = request.extensions.get::<axum::extract::OriginalUri>() {
        return &original.0;
    }
    &request.uri
}
