#![doc = include_str!("../../docs/testing.md")]

mod controls;
mod cookies;
mod document;
mod encoding;
mod error;
mod form;
mod htmx;
mod owners;
mod reply;
mod sanitize;
mod site;
mod submission;
mod visit;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use bytes::Bytes;
use http::{Request, Response};
use http_body::Body;
use http_body_util::Full;
use tower_service::Service;

pub use self::error::Error;
pub use self::form::Form;
pub use self::reply::Reply;
use self::site::Site;
use self::visit::{Agent, Sent, Visit};

/// One visitor, with cookies of their own. For a second visitor, make a second browser.
pub struct Browser(Arc<Site>);

impl Browser {
    /// A browser with no cookies, to which `service` is `http://localhost`.
    pub fn new<S, B>(service: S) -> Browser
    where
        S: Service<Request<Full<Bytes>>, Response = Response<B>> + Clone + Send + Sync + 'static,
        S::Future: Send,
        S::Error: Into<Box<dyn std::error::Error + Send + Sync>>,
        B: Body<Data: Send, Error: Into<Box<dyn std::error::Error + Send + Sync>>> + Send,
    {
        Browser(Arc::new(Site::new(service)))
    }

    /// Has it go by `hx-get` and `hx-post` even where an element also has an `href` or an `action`.
    #[must_use]
    pub fn with_htmx(self) -> Browser {
        self.0.prefers_htmx.store(true, Ordering::Relaxed);
        self
    }

    /// Goes to `url`, such as `/posts?page=2`, as if it were typed.
    ///
    /// # Errors
    ///
    /// If `url` is on another origin, the service fails, or it redirects more than 20 times.
    pub async fn open(&self, url: &str) -> Result<Reply, Error> {
        let url = site::resolve(&site::ROOT, url)?;
        Reply::fetch(&self.0, Visit { url, sent: Sent::Nothing, from: None, by: Agent::Browser })
            .await
    }

    /// Sends `request` as a script on one of the site's pages would, with this browser's cookies.
    ///
    /// Its own headers replace the browser's. With another `Origin`, it comes from a page of that one.
    ///
    /// # Errors
    ///
    /// As for [`open`](Browser::open), and if HTTP does not allow its method or one of its headers.
    pub async fn request(&self, request: crate::Request) -> Result<Reply, Error> {
        let url = site::resolve(&site::ROOT, request.url())?;
        Reply::fetch(
            &self.0,
            Visit { url, sent: Sent::Fetch(request), from: None, by: Agent::Browser },
        )
        .await
    }
}

impl fmt::Debug for Browser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Browser").finish_non_exhaustive()
    }
}
