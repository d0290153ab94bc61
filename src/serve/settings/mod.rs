//! What a server is set to do. All the rest of `serve` reads it.

mod cookie;
mod key;

use std::sync::Arc;
use std::time::{Duration, SystemTime};

pub(super) use cookie::Cookie;
pub use key::{Key, ParseKeyError};

use super::failure::Failure;
use crate::Page;

type Layout = dyn Fn(&Page) -> String + Send + Sync;
type ErrorPage = dyn Fn(&Failure, &str) -> Option<String> + Send + Sync;
type ErrorNotice = dyn Fn(&Failure) -> Option<String> + Send + Sync;

#[derive(Clone)]
pub(super) struct Settings {
    pub key: Key,
    pub other_keys: Vec<Key>,
    pub token_life: Duration,
    pub chain_life: Duration,
    pub clock: Arc<dyn Fn() -> SystemTime + Send + Sync>,
    pub cookie: Cookie,
    pub shareable_links: bool,
    pub ignored_parameters: Vec<String>,
    pub prefix: String,
    pub trusted_origins: Vec<String>,
    pub max_body: usize,
    pub body_timeout: Duration,
    pub max_url: usize,
    pub layout: Option<Arc<Layout>>,
    pub error_page: Option<Arc<ErrorPage>>,
    pub error_notice: Option<Arc<ErrorNotice>>,
}

impl Settings {
    pub fn new(key: Key) -> Settings {
        Settings {
            key,
            other_keys: Vec::new(),
            token_life: Duration::from_hours(24),
            chain_life: Duration::from_hours(30 * 24),
            clock: Arc::new(SystemTime::now),
            cookie: Cookie::Plain,
            shareable_links: false,
            ignored_parameters: Vec::new(),
            prefix: String::new(),
            trusted_origins: Vec::new(),
            max_body: 1 << 20,
            body_timeout: Duration::from_secs(20),
            max_url: 4 << 10,
            layout: None,
            error_page: None,
            error_notice: None,
        }
    }

    /// A field of two bytes takes many more as a value, so `max_body` limits their number too.
    pub fn max_fields(&self) -> usize {
        (self.max_body / 64).max(1000)
    }

    pub fn since_1970(&self) -> Duration {
        (self.clock)().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default()
    }

    /// In seconds since 1970.
    pub fn now(&self) -> u64 {
        self.since_1970().as_secs()
    }
}
