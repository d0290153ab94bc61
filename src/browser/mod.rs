#![doc = include_str!("../../docs/testing.md")]

mod controls;
mod cookies;
mod document;
mod encoding;
mod error;
mod form;
mod owners;
mod reply;
mod sanitize;
mod site;
mod submission;

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use http::{Request, Response};
use http_body::Body;
use http_body_util::Full;
use tower_service::Service;

pub use self::error::Error;
pub use self::form::Form;
pub use self::reply::Reply;
use self::site::{Site, Visit};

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

    /// Goes to `url`, such as `/posts?page=2`, as if it were typed.
    ///
    /// # Errors
    ///
    /// If `url` is on another origin, the service fails, or it redirects more than 20 times.
    pub async fn open(&self, url: &str) -> Result<Reply, Error> {
        let url = site::resolve(&site::ROOT, url)?;
        Reply::fetch(&self.0, Visit { url, post: None, from: None }).await
    }
}

impl fmt::Debug for Browser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Browser").finish_non_exhaustive()
    }
}
