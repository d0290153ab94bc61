//! One request of the browser. It has the headers that a defence against cross-site requests looks at.

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, COOKIE, HOST, ORIGIN, REFERER};
use http::{HeaderMap, HeaderName, HeaderValue, Request};
use http_body_util::Full;
use url::{Position, Url};

use super::encoding::Post;

pub(super) struct Visit {
    pub url: Url,
    pub sent: Sent,
    /// The page with the link or form, unless the URL was typed.
    pub from: Option<Url>,
    pub by: Agent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Agent {
    Browser,
    Htmx,
}

pub(super) enum Sent {
    /// It is a link, a typed URL or a `GET` form.
    Nothing,
    Form(Post),
    /// As by a script. Its URL is the visit's.
    Fetch(crate::Request),
}

impl Sent {
    /// What follows a redirect with this status, as in the Fetch standard.
    pub fn redirected(self, status: u16) -> Sent {
        let becomes_get = |method| match status {
            301 | 302 => method == "POST",
            303 => method != "HEAD",
            _ => false,
        };
        match self {
            Sent::Form(_) if becomes_get("POST") => Sent::Nothing,
            Sent::Fetch(request) if becomes_get(request.method()) => {
                let kept = request.headers().filter(|(name, _)| !name.starts_with("content-"));
                let get = crate::Request::new("GET", request.url());
                Sent::Fetch(kept.fold(get, |get, (name, value)| get.with_header(name, value)))
            }
            same => same,
        }
    }
}

impl Visit {
    pub fn request(&self, cookies: Option<String>) -> http::Result<Request<Full<Bytes>>> {
        let origin = self.url.origin().ascii_serialization();
        let mut request = Request::get(&self.url[Position::BeforePath..Position::AfterQuery])
            .header(HOST, self.url.host_str().unwrap_or_default());
        if let Some(page) = &self.from {
            request = request.header(REFERER, &page[..Position::AfterQuery]);
            if self.by == Agent::Htmx {
                request =
                    request.header("hx-request", "true").header("hx-current-url", page.as_str());
            }
        }
        if let Some(cookies) = cookies {
            request = request.header(COOKIE, cookies);
        }
        let (accept, destination, mode, site) = match &self.sent {
            Sent::Fetch(own) if own.header("origin").is_some_and(|other| other != origin) => {
                ("*/*", "empty", "cors", "cross-site")
            }
            Sent::Fetch(_) => ("*/*", "empty", "cors", "same-origin"),
            _ if self.by == Agent::Htmx => ("*/*", "empty", "cors", "same-origin"),
            _ => {
                let site = if self.from.is_some() { "same-origin" } else { "none" };
                ("text/html,*/*;q=0.8", "document", "navigate", site)
            }
        };
        let request = request
            .header(ACCEPT, accept)
            .header("sec-fetch-dest", destination)
            .header("sec-fetch-mode", mode)
            .header("sec-fetch-site", site);
        let with_body = |request: http::request::Builder, body: Bytes| {
            request.header(ORIGIN, &origin).header(CONTENT_LENGTH, body.len()).body(Full::new(body))
        };
        match &self.sent {
            Sent::Nothing => request.body(Full::default()),
            Sent::Form(post) => with_body(
                request.method("POST").header(CONTENT_TYPE, &post.content_type),
                post.body.clone(),
            ),
            Sent::Fetch(own) => {
                let mut request = match request.method(own.method()) {
                    request if own.only_reads() => request.body(Full::default())?,
                    request => with_body(request, own.body().to_vec().into())?,
                };
                let mut headers = HeaderMap::new();
                for (name, value) in own.headers() {
                    headers.insert(
                        HeaderName::try_from(name)?,
                        HeaderValue::from_bytes(value.as_bytes())?,
                    );
                }
                request.headers_mut().extend(headers);
                Ok(request)
            }
        }
    }
}
