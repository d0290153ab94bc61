//! The URL of a request, and the URLs that lead back to it.
//!
//! Those are only a query, such as `?page=2&_k=…`. A browser resolves that
//! against the path that it asked for, whatever a proxy or a router made of it.

use std::borrow::Cow;

use http::Uri;
use http::request::Parts;
use tinylinks_core::__private::{TOKEN_FIELD, query_decoded};

pub(crate) struct Address<'a> {
    pub path: &'a str,
    /// The parameters other than the token, as they came.
    parameters: Vec<&'a str>,
    pub token: Option<Cow<'a, [u8]>>,
}

fn split(parameter: &str) -> (&str, &str) {
    parameter.split_once('=').unwrap_or((parameter, ""))
}

impl Address<'static> {
    pub const ROOT: &'static Self = &Address { path: "/", parameters: Vec::new(), token: None };
}

impl<'a> Address<'a> {
    pub fn of(uri: &'a Uri) -> Self {
        let mut address = Address { path: uri.path(), parameters: Vec::new(), token: None };
        for parameter in
            uri.query().unwrap_or_default().split('&').filter(|parameter| !parameter.is_empty())
        {
            match split(parameter) {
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

    /// A link, up to its token.
    pub fn link_prefix(&self) -> String {
        let parameters = self.parameters.iter().flat_map(|parameter| [parameter, "&"]);
        ["?"].into_iter().chain(parameters).chain([TOKEN_FIELD, "="]).collect()
    }

    pub fn link_prefix_length(&self) -> usize {
        self.length() - self.path.len() + "?=".len() + TOKEN_FIELD.len()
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
