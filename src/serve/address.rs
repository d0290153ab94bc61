//! The URL of a request, and the URLs that lead back to it.
//!
//! Those are only a query, such as `?page=2&_k=…`. A browser resolves that
//! against the path that it asked for, whatever a proxy or a router made of it.

use std::borrow::Cow;

use http::Uri;
use percent_encoding::percent_decode_str;
use tinylinks_core::__private::{TOKEN_FIELD, write_bytes};

pub(super) struct Address<'a> {
    pub path: &'a str,
    /// The parameters other than the token, as they came.
    parameters: Vec<&'a str>,
    pub token: Option<&'a str>,
}

fn split(parameter: &str) -> (&str, &str) {
    parameter.split_once('=').unwrap_or((parameter, ""))
}

/// To bytes, so that two different values never read alike.
fn decoded(text: &str) -> Cow<'_, [u8]> {
    if text.contains('+') {
        return percent_decode_str(&text.replace('+', " ")).collect();
    }
    percent_decode_str(text).into()
}

/// Others add these to a link as it is passed around.
fn is_tracking(name: &[u8]) -> bool {
    name.starts_with(b"utm_") || name == b"fbclid" || name == b"gclid"
}

impl<'a> Address<'a> {
    pub fn of(uri: &'a Uri) -> Self {
        let mut address = Address { path: uri.path(), parameters: Vec::new(), token: None };
        for parameter in
            uri.query().unwrap_or_default().split('&').filter(|parameter| !parameter.is_empty())
        {
            match split(parameter) {
                (name, token) if decoded(name) == TOKEN_FIELD.as_bytes() => {
                    address.token = Some(token)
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

    /// Parameters count as they decode, since a browser may spell them anew.
    pub fn write_binding(&self, out: &mut Vec<u8>) {
        write_bytes(self.path.as_bytes(), out);
        for (name, value) in self.parameters.iter().map(|parameter| split(parameter)) {
            let name = decoded(name);
            if !is_tracking(&name) {
                out.push(1);
                write_bytes(&name, out);
                write_bytes(&decoded(value), out);
            }
        }
        out.push(0);
    }
}
