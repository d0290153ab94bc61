//! The public handle on the settings.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use http::HeaderMap;

use super::failure::Failure;
use super::settings::{Cookie, Key, Settings};
use super::token::Visitor;
use crate::Page;

/// Keys and settings. One server can answer for any number of programs, and is cheap to clone.
#[derive(Clone)]
#[must_use]
pub struct Server(pub(super) Arc<Settings>);

impl Server {
    /// A server that seals with `key`.
    pub fn new(key: Key) -> Server {
        Server(Arc::new(Settings::new(key)))
    }

    /// The random id in the browser's session cookie, if it has sent one.
    ///
    /// Use it to keep something for each browser, such as a count of logouts for its
    /// [`Context`](super::Context). It is as secret as the cookie. A browser that opened
    /// several first pages at once has the id of the earliest.
    pub fn session_id(&self, headers: &HeaderMap) -> Option<[u8; 16]> {
        Visitor::known(headers, &self.0).map(|visitor| visitor.session.0)
    }

    fn with(mut self, change: impl FnOnce(&mut Settings)) -> Server {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Adds a key that opens tokens but seals none, so that keys can rotate with no outage.
    pub fn also_opening(self, key: Key) -> Server {
        self.with(|settings| settings.other_keys.push(key))
    }

    /// Sets how long a link or a form works, in whole seconds. The default is 24 hours.
    pub fn token_life(self, life: Duration) -> Server {
        self.with(|settings| settings.token_life = life)
    }

    /// Sets how long one can go on clicking from a first page, since each click seals anew. The default is 30 days.
    pub fn chain_life(self, life: Duration) -> Server {
        self.with(|settings| settings.chain_life = life)
    }

    /// Sets the clock, for tests.
    pub fn clock(self, clock: impl Fn() -> SystemTime + Send + Sync + 'static) -> Server {
        self.with(|settings| settings.clock = Arc::new(clock))
    }

    /// Marks the session cookie `Secure`, and gives it the `__Host-` prefix. Use this whenever the site is on HTTPS.
    pub fn secure_cookie(self) -> Server {
        self.with(|settings| settings.cookie = Cookie::Secure)
    }

    /// Lets a link open in any browser. Whoever has it then acts with all that it captured. Forms stay bound.
    pub fn shareable_links(self) -> Server {
        self.with(|settings| settings.shareable_links = true)
    }

    /// Lets a link open though the query parameter `name` was added, changed or removed, as with
    /// `utm_source` and the other common tracking parameters. A final `*` stands for any ending.
    ///
    /// Anyone can then change it under a token, so nothing that a link does may depend on it.
    /// Add a new name after the earlier ones, and tokens that were bound to it still open.
    pub fn ignore_parameter(self, name: impl Into<String>) -> Server {
        self.with(|settings| settings.ignored_parameters.push(name.into()))
    }

    /// Sets the prefix that a proxy strips from each path, such as `/wiki`, so that `url` puts it back.
    ///
    /// That of a nested router needs no setting, and comes after this one.
    pub fn prefix(self, prefix: impl Into<String>) -> Server {
        self.with(|settings| settings.prefix = prefix.into())
    }

    /// Lets pages of `origin`, such as `https://app.example`, send requests to routes that are not `GET`.
    ///
    /// It is one whole origin, with its scheme. There are no wildcards, and `null` is never trusted.
    /// This sets no CORS header, so add tower-http's `CorsLayer` if those pages are to read the replies.
    pub fn trust_origin(self, origin: impl Into<String>) -> Server {
        self.with(|settings| settings.trusted_origins.push(origin.into()))
    }

    /// Sets the largest body of a request, in bytes, with all of its files. The default is 1 MiB.
    ///
    /// axum's `DefaultBodyLimit` does not apply.
    pub fn max_body(self, bytes: usize) -> Server {
        self.with(|settings| settings.max_body = bytes)
    }

    /// Sets how long a body may take over each KiB before it gets a 408. The default is 20 seconds.
    pub fn body_timeout(self, timeout: Duration) -> Server {
        self.with(|settings| settings.body_timeout = timeout)
    }

    /// Sets the longest path and query that a sealed link may have, in bytes. The default is 4 KiB.
    pub fn max_url(self, bytes: usize) -> Server {
        self.with(|settings| settings.max_url = bytes)
    }

    /// Wraps each page, say in a maud or askama template. The page that `layout` gets prints with its targets sealed.
    pub fn layout(self, layout: impl Fn(&Page) -> String + Send + Sync + 'static) -> Server {
        self.with(|settings| settings.layout = Some(Arc::new(layout)))
    }

    /// Calls `page` for each failure, with a relative URL that starts again. That URL is
    /// the browser's own text, so escape it. `page` gives the HTML to send, or `None` for the default.
    pub fn error_page(
        self,
        page: impl Fn(&Failure, &str) -> Option<String> + Send + Sync + 'static,
    ) -> Server {
        self.with(|settings| settings.error_page = Some(Arc::new(page)))
    }

    /// Calls `notice` for a failure that htmx or Turbo shows over the page. It gives plain text of
    /// up to 1,000 bytes, or `None` for the default.
    pub fn error_notice(
        self,
        notice: impl Fn(&Failure) -> Option<String> + Send + Sync + 'static,
    ) -> Server {
        self.with(|settings| settings.error_notice = Some(Arc::new(notice)))
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server")
            .field("token_life", &self.0.token_life)
            .field("chain_life", &self.0.chain_life)
            .finish_non_exhaustive()
    }
}
