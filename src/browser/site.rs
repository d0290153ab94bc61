//! Requests to the service, with their cookies and redirects.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::atomic::AtomicBool;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use http::header::LOCATION;
use http::{Request, Response};
use http_body::Body;
use http_body_util::{BodyExt, Full, Limited};
use tinylinks_core::__private::BoxError;
use tower_service::Service;
use url::{Position, Url};

use super::cookies::Jar;
use super::error::{Error, Problem};
use super::visit::{Agent, Sent, Visit};

/// Browsers send `Secure` cookies to this host, even without TLS.
pub(super) static ROOT: LazyLock<Url> =
    LazyLock::new(|| Url::parse("http://localhost/").expect("it is a URL"));

/// As in the Fetch standard.
const MAX_REDIRECTS: usize = 20;
/// So that an endless body is an error.
const MAX_REPLY: usize = 256 << 20;

type Answer = Pin<Box<dyn Future<Output = Result<Response<Bytes>, BoxError>> + Send>>;

/// What a browser shares with all of its pages.
pub(super) struct Site {
    service: Box<dyn Fn(Request<Full<Bytes>>) -> Answer + Send + Sync>,
    jar: Mutex<Jar>,
    pub prefers_htmx: AtomicBool,
}

pub(super) fn resolve(base: &Url, reference: &str) -> Result<Url, Error> {
    base.join(reference).map_err(|_| Problem::Url(reference.to_owned()).error())
}

fn is_local(url: &Url) -> bool {
    // A `blob:` URL has the origin of the URL inside it.
    url.scheme() == ROOT.scheme() && url.origin() == ROOT.origin()
}

/// Without the origin, where that is ours and the rest cannot be taken for a host.
pub(super) fn shown(url: &Url) -> &str {
    let is_plain = is_local(url) && !url.path().starts_with("//");
    if is_plain { &url[Position::BeforePath..] } else { url.as_str() }
}

impl Site {
    pub fn new<S, B>(service: S) -> Site
    where
        S: Service<Request<Full<Bytes>>, Response = Response<B>> + Clone + Send + Sync + 'static,
        S::Future: Send,
        S::Error: Into<BoxError>,
        B: Body<Data: Send, Error: Into<BoxError>> + Send,
    {
        let call = move |request| -> Answer {
            let mut service = service.clone();
            Box::pin(async move {
                poll_fn(|context| service.poll_ready(context)).await.map_err(Into::into)?;
                let (head, body) = service.call(request).await.map_err(Into::into)?.into_parts();
                let body = Limited::new(body, MAX_REPLY).collect().await?;
                Ok(Response::from_parts(head, body.to_bytes()))
            })
        };
        Site { service: Box::new(call), jar: Mutex::default(), prefers_htmx: false.into() }
    }

    /// The last visit, after any redirects, and what came of it.
    pub async fn visit(&self, mut visit: Visit) -> Result<(Visit, Response<Bytes>), Error> {
        if !is_local(&visit.url) {
            return Err(Problem::OtherOrigin(visit.url.into()).error());
        }
        for _ in 0..=MAX_REDIRECTS {
            let response = self.send(&visit).await.map_err(|source| {
                Problem::Service { url: shown(&visit.url).to_owned(), source }.error()
            })?;
            if let Some(url) = new_window(&response, &visit)?.filter(is_local) {
                visit = Visit { url, sent: Sent::Nothing, by: Agent::Browser, ..visit };
                continue;
            }
            let Some(next) = redirection(&response, &visit.url)?.filter(is_local) else {
                return Ok((visit, response));
            };
            visit.url = next;
            visit.sent = visit.sent.redirected(response.status().as_u16());
        }
        Err(Problem::Redirects(shown(&visit.url).to_owned()).error())
    }

    async fn send(&self, visit: &Visit) -> Result<Response<Bytes>, BoxError> {
        let request = visit.request(self.jar().header(&visit.url))?;
        let response = (self.service)(request).await?;
        self.jar().keep(response.headers(), &visit.url);
        Ok(response)
    }

    fn jar(&self) -> MutexGuard<'_, Jar> {
        self.jar.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Where htmx is told to move the whole window.
fn new_window(response: &Response<Bytes>, visit: &Visit) -> Result<Option<Url>, Error> {
    match (visit.by, &visit.from, response.headers().get("hx-redirect")) {
        (Agent::Htmx, Some(window), Some(url)) => {
            resolve(window, &String::from_utf8_lossy(url.as_bytes())).map(Some)
        }
        _ => Ok(None),
    }
}

fn redirection(response: &Response<Bytes>, from: &Url) -> Result<Option<Url>, Error> {
    let redirects = matches!(response.status().as_u16(), 301 | 302 | 303 | 307 | 308);
    let Some(location) = response.headers().get(LOCATION).filter(|_| redirects) else {
        return Ok(None);
    };
    let mut next = resolve(from, &String::from_utf8_lossy(location.as_bytes()))?;
    if next.fragment().is_none() {
        next.set_fragment(from.fragment());
    }
    Ok(Some(next))
}
