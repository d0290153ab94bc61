//! A reply, and the steps that lead on from its page.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use bytes::Bytes;
use ego_tree::NodeId;
use http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use http::{HeaderMap, Response, StatusCode};
use scraper::Selector;
use url::{Position, Url};

use super::document::{self, Document};
use super::error::{Problem, Search, Sought, shortened, texts};
use super::site::{self, Site};
use super::visit::{Agent, Sent, Visit};
use super::{Error, Form, htmx};
use crate::serve::request::main_value_is;

/// Where a step ended, after any redirects.
///
/// It is like a tab that stays open: its links and forms can be used at any later time, and are
/// sent with the cookies that the browser has then.
#[derive(Clone)]
pub struct Reply {
    pub(super) site: Arc<Site>,
    url: Url,
    /// The page that htmx has put it in, if it is a fragment.
    host: Option<Url>,
    response: Arc<Response<Bytes>>,
    scope: Option<NodeId>,
}

impl Reply {
    pub(super) async fn fetch(site: &Arc<Site>, visit: Visit) -> Result<Reply, Error> {
        let (Visit { url, from, by, .. }, response) = site.visit(visit).await?;
        let host = from.filter(|_| by == Agent::Htmx);
        Ok(Reply { site: site.clone(), url, host, response: Arc::new(response), scope: None })
    }

    /// The URL that its links and forms are relative to.
    pub(super) fn window(&self) -> &Url {
        self.host.as_ref().unwrap_or(&self.url)
    }

    pub(super) fn preferred_agent(&self) -> Agent {
        let runs_htmx = self.host.is_some() || self.site.prefers_htmx.load(Ordering::Relaxed);
        if runs_htmx { Agent::Htmx } else { Agent::Browser }
    }

    /// Its status. It is a redirect's only if that leads to another origin, or nowhere.
    pub fn status(&self) -> StatusCode {
        self.response.status()
    }

    /// Its path, with any query and fragment.
    pub fn url(&self) -> &str {
        site::shown(&self.url)
    }

    /// Its headers.
    pub fn headers(&self) -> &HeaderMap {
        self.response.headers()
    }

    /// Its whole body.
    pub fn bytes(&self) -> &[u8] {
        self.response.body()
    }

    /// Its whole body as UTF-8, tags and all.
    pub fn html(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.bytes())
    }

    /// What a visitor reads, with no tags, and with one space for each run of white space.
    /// If it is not a page, this is its body as UTF-8.
    pub fn text(&self) -> String {
        if self.is_page() { document::text(self.document().scope()) } else { self.html().into() }
    }

    /// The same reply, with its text, links and forms narrowed to one element: the one that
    /// matches the CSS `selector`, and whose text is or contains `text`.
    ///
    /// # Errors
    ///
    /// Unless there is exactly one. Of those that hold each other, the innermost counts.
    pub fn within(&self, selector: &str, text: &str) -> Result<Reply, Error> {
        let parsed =
            Selector::parse(selector).map_err(|_| Problem::Selector(selector.into()).error())?;
        let (document, search) = (self.document(), self.search(Sought::Element, text));
        let selected = document.visible().filter(|element| parsed.matches(element));
        let elements: Vec<_> = selected.map(|element| (document::text(element), element)).collect();
        let mut matches = search.best(&elements);
        let outer: HashSet<_> =
            matches.iter().flat_map(|found| found.1.ancestors()).map(|node| node.id()).collect();
        matches.retain(|found| !outer.contains(&found.1.id()));
        let scope = Some(search.only(matches, texts(&elements))?.id());
        Ok(Reply { scope, ..self.clone() })
    }

    /// The URL of the link whose text is `text`, or else contains it.
    ///
    /// # Errors
    ///
    /// If there is no such link, or there are several with different URLs.
    pub fn link(&self, text: &str) -> Result<String, Error> {
        Ok(site::shown(&self.target(text)?.1).to_owned())
    }

    /// Follows the link whose text is `text`, or else contains it.
    ///
    /// # Errors
    ///
    /// As for [`link`](Reply::link) and [`Browser::open`](super::Browser::open).
    pub async fn click(&self, text: &str) -> Result<Reply, Error> {
        let (by, url) = self.target(text)?;
        let only_scrolls = by == Agent::Browser
            && url.fragment().is_some()
            && url[..Position::AfterQuery] == self.window()[..Position::AfterQuery];
        if only_scrolls {
            return Ok(Reply { url, scope: None, ..self.clone() });
        }
        let from = Some(self.window().clone());
        Reply::fetch(&self.site, Visit { url, sent: Sent::Nothing, from, by }).await
    }

    /// The form with a button whose text is `text`, or else contains it. That button will send it.
    ///
    /// With no such button, it is the form whose own text contains `text`, sent as by the Enter
    /// key. So `form("")` is the only form of a page.
    ///
    /// # Errors
    ///
    /// Unless there is exactly one.
    pub fn form(&self, text: &str) -> Result<Form, Error> {
        Form::find(self, &self.document(), self.search(Sought::Form, text))
    }

    fn target(&self, text: &str) -> Result<(Agent, Url), Error> {
        let (document, search) = (self.document(), self.search(Sought::Link, text));
        let links: Vec<_> = document
            .visible()
            .filter(|element| element.value().name() != "form")
            .filter_map(|element| {
                let is_anchor = matches!(element.value().name(), "a" | "area");
                let href = element.attr("href").filter(|_| is_anchor);
                let way = htmx::chosen(element, "hx-get", href, self.preferred_agent())?;
                Some((document::caption(element), (is_anchor, way)))
            })
            .collect();
        let mut matches = search.best(&links);
        // An element that refreshes itself has the text of each link in it.
        if matches.iter().any(|(_, (is_anchor, _))| *is_anchor) {
            matches.retain(|(_, (is_anchor, _))| *is_anchor);
        }
        matches.dedup_by_key(|link| link.1);
        let (_, (by, url)) = search.only(matches, texts(&links))?;
        Ok((by, site::resolve(&document.base(self.window()), url)?))
    }

    /// A download is no page, whatever its type.
    fn is_page(&self) -> bool {
        main_value_is(self.headers(), CONTENT_TYPE, "text/html")
            && !main_value_is(self.headers(), CONTENT_DISPOSITION, "attachment")
    }

    fn document(&self) -> Document {
        Document::parse(&if self.is_page() { self.html() } else { "".into() }, self.scope)
    }

    fn search<'a>(&self, sought: Sought, wanted: &'a str) -> Search<'a> {
        let what = match self.scope {
            Some(_) => "this part of the page",
            None if self.is_page() => "the page",
            None => "the reply that is not a page",
        };
        let place = format!("{what} at {} ({})", shortened(self.url()), self.status());
        Search { sought, wanted, place }
    }
}

impl fmt::Debug for Reply {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reply")
            .field("status", &self.status())
            .field("url", &self.url())
            .field("text", &shortened(&self.text()))
            .finish_non_exhaustive()
    }
}
