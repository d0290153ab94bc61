//! The methods that a route can have.

use crate::token::wire::wire;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    Get,
    Post,
    Put,
    Patch,
    Delete,
}

wire!(enum Method { 0 => Get, 1 => Post, 2 => Put, 3 => Patch, 4 => Delete });

impl Method {
    pub const ALL: [Method; 5] =
        [Method::Get, Method::Post, Method::Put, Method::Patch, Method::Delete];

    pub fn name(self) -> &'static str {
        ["GET", "POST", "PUT", "PATCH", "DELETE"][self as usize]
    }

    pub fn named(name: &str) -> Option<Method> {
        Method::ALL.into_iter().find(|method| method.name() == name)
    }

    /// That of the routes which answer such a request.
    pub fn answering(request: &str) -> Option<Method> {
        Method::named(if request == "HEAD" { "GET" } else { request })
    }
}
