//! A request as a program sees it.

use http::request::Parts;

use crate::Request;

/// It has no body yet. Its URL lacks the prefix that the program is mounted at.
pub(crate) fn for_program(request: &Parts) -> Request {
    let url = request.uri.path_and_query().map_or("/", |url| url.as_str());
    request.headers.iter().fold(
        Request::new(request.method.as_str(), url),
        |seen, (name, value)| {
            seen.with_header(name.as_str(), &String::from_utf8_lossy(value.as_bytes()))
        },
    )
}
