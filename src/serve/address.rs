//! The URL of a request, and the URLs that lead back to it.
//!
//! Those are only a query, such as `?page=2&_k=…`. A browser resolves that
//! against the path that it asked for, whatever a proxy or a router made of it.

use std::borrow::Cow;

use http::Uri;
use tinylinks_core::__private::{TOKEN_FIELD, query_decoded, respelled, write_bytes};

use super::cipher::Format;
use super::tracking;

pub(super) struct Address<'a> {
    pub path: &'a str,
    /// The parameters other than the token, as they came.
    parameters: Vec<&'a str>,
    pub token: Option<Cow<'a, [u8]>>,
}

fn split(parameter: &str) -> (&str, &str) {
    parameter.split_once('=').unwrap_or((parameter, ""))
}

/// How much of a URL a token is bound to.
#[derive(Clone, Copy)]
pub(super) enum Reading<'a> {
    /// Any spelling of the path, and neither the common tracking parameters nor these.
    Lenient(&'a [String]),
    /// Format 1 opens this too: the path as it is spelled, and nearly every parameter.
    Strict,
}

impl<'a> Reading<'a> {
    /// How tokens were sealed before each of `ignored` was added, and before that.
    pub fn earlier(format: Format, ignored: &'a [String]) -> impl Iterator<Item = Reading<'a>> {
        let fewer = (0..ignored.len()).rev().map(|count| Reading::Lenient(&ignored[..count]));
        fewer.chain((format == Format::WholeProgram).then_some(Reading::Strict))
    }

    fn path(self, path: &str) -> Cow<'_, str> {
        match self {
            Reading::Lenient(_) => respelled(path),
            Reading::Strict => path.into(),
        }
    }

    fn ignores(self, name: &[u8]) -> bool {
        match self {
            Reading::Lenient(added) => tracking::is_ignored(name, added),
            Reading::Strict => tracking::was_always_ignored(name),
        }
    }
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

    /// Parameters count as they decode, since a browser may spell them anew.
    pub fn write_binding(&self, format: Format, reading: Reading, out: &mut Vec<u8>) {
        write_bytes(reading.path(self.path).as_bytes(), out);
        let pairs = self.parameters.iter().map(|parameter| split(parameter));
        let decoded = pairs.map(|(name, value)| (query_decoded(name), query_decoded(value)));
        let mut bound: Vec<_> = decoded.filter(|(name, _)| !reading.ignores(name)).collect();
        if format == Format::ReachableCode {
            // The sort is stable, since the order of repeats is that of a list.
            bound.sort_by(|one, other| one.0.cmp(&other.0));
        }
        for (name, value) in bound {
            out.push(1);
            write_bytes(&name, out);
            write_bytes(&value, out);
        }
        out.push(0);
    }
}
