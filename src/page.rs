//! Pages, and following their links and forms with no server.

use std::fmt;
use std::sync::Arc;

use tinylinks_core::__private::{Entry, Reply, Target, Value, Xml, visible_text};

use crate::convert::{Bridge, Outbound, Run, ToRust, to_rust};
use crate::transaction::{PageIdentity, has_database};
use crate::{File, Form, Outcome, RunError};

/// Markup, with the links and forms in it. It prints as HTML.
///
/// Unless it is being served, their targets print as `#`.
#[derive(Clone)]
pub struct Page {
    xml: Xml,
    run: Run,
    /// In a program with a transaction.
    identity: Option<Arc<PageIdentity>>,
    /// Its HTML with sealed targets, if it is being served.
    pub(crate) sealed: Option<String>,
}

impl Page {
    #[inline]
    pub(crate) fn new(xml: Xml, run: Run) -> Page {
        let identity = has_database(&run.script).then(|| Arc::new(PageIdentity::generate()));
        Page { xml, run, identity, sealed: None }
    }

    /// Its HTML. Unlike `to_string`, this may need no copy.
    #[inline]
    pub fn into_string(self) -> String {
        self.sealed.unwrap_or_else(|| self.xml.into_html())
    }

    /// The status that it is served with. That is 200, unless a reply ended the run or no route took the URL.
    pub fn status(&self) -> u16 {
        self.run.reply.status()
    }

    /// Why nothing ran, if the request was not taken. For JSON that does not fit, it names the place.
    pub fn refusal(&self) -> Option<String> {
        self.run.reply.refusal()
    }

    /// Where it redirects to. For a redirect to a link that is `#`, and the link is the only one in [`links`](Page::links).
    pub fn target(&self) -> Option<&str> {
        match &self.run.reply {
            Reply::Redirect(url) => Some(url),
            Reply::RedirectToLink => Some("#"),
            _ => None,
        }
    }

    /// The file, if the run ended in `send`, or in a `reply` or an `abort` with one. The page is then empty.
    pub fn file(&self) -> Option<&File> {
        self.run.reply.file()
    }

    /// The header of that name that the run has set, in any case of letters. Of several cookies it is the first.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.run.headers.get(name)
    }

    /// All the headers that the run has set, with their names in lower case. A server adds its own.
    pub fn headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.run.headers.iter()
    }

    /// Its links, in order.
    pub fn links(&self) -> Vec<Link> {
        self.controls(|target| !target.is_form()).map(Link).collect()
    }

    /// Its forms, in order.
    pub fn forms(&self) -> Vec<Form> {
        self.controls(Target::is_form).map(Form::new).collect()
    }

    /// The first link whose text contains `text`.
    pub fn link(&self, text: &str) -> Option<Link> {
        self.links().into_iter().find(|link| link.text().contains(text))
    }

    /// The first form whose text contains `text`.
    pub fn form(&self, text: &str) -> Option<Form> {
        self.forms().into_iter().find(|form| form.text().contains(text))
    }

    fn controls(&self, wanted: fn(&Target) -> bool) -> impl Iterator<Item = Control> {
        let (html, targets) = self.xml.with_targets();
        let html = Arc::<str>::from(html);
        targets.into_iter().filter(move |found| wanted(&found.1)).map(move |(at, target)| {
            let text = visible_text(inside_element(&html, at));
            let identity = self.identity.clone().filter(|_| target.is_form());
            Control {
                target,
                text,
                page: html.clone(),
                offset: at,
                identity,
                run: self.run.clone(),
            }
        })
    }
}

/// What the element holds whose start tag has the offset `at` in it. In attributes, `<` and `>` are escaped.
fn inside_element(html: &str, at: usize) -> &str {
    fn name(tag: &str) -> &str {
        tag.split([' ', '/', '>']).next().unwrap_or_default()
    }
    let own = name(html[..at].rsplit('<').next().unwrap_or_default());
    let inside = html[at..].split_once('>').map_or("", |(_, rest)| rest);
    let mut depth = 0;
    for (start, _) in inside.match_indices('<') {
        let tag = &inside[start + 1..];
        let end_tag = tag.strip_prefix('/');
        if name(end_tag.unwrap_or(tag)).eq_ignore_ascii_case(own) {
            depth += if end_tag.is_some() { -1 } else { 1 };
        }
        if depth < 0 {
            return &inside[..start];
        }
    }
    // It is void, as `<img>` is.
    ""
}

impl Bridge for Page {
    type Rust = Page;
}

impl ToRust for Page {
    #[inline]
    fn to_rust(page: &Value, walk: &mut Outbound) -> Option<Page> {
        let run = walk.run?;
        Some(Page::new(run.script.shown(page.clone())?, run.clone()))
    }
}

/// So that a test can go straight on to the page's links and forms.
impl std::ops::Deref for Outcome<Page> {
    type Target = Page;

    fn deref(&self) -> &Page {
        self.value()
    }
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.sealed {
            Some(html) => f.write_str(html),
            None => self.xml.fmt(f),
        }
    }
}

impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Page").field(&self.xml.to_string()).finish()
    }
}

#[cfg(feature = "maud")]
impl maud::Render for Page {
    fn render_to(&self, buffer: &mut String) {
        use fmt::Write;

        // Writing to a `String` cannot fail.
        let _ = write!(buffer, "{self}");
    }
}

#[cfg(feature = "askama")]
impl askama::filters::HtmlSafe for Page {}

/// A link in a [`Page`].
#[derive(Clone, Debug)]
pub struct Link(pub(crate) Control);

impl Link {
    /// The text that it shows, without tags.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Follows it, after the events that led to its page. It can be followed any number of times.
    ///
    /// # Errors
    ///
    /// As for [`Program::run`](crate::Program::run).
    pub fn follow(&self) -> Result<Outcome<Page>, RunError> {
        self.0.resume(self.entry())
    }

    /// Follows it as a task.
    ///
    /// # Errors
    ///
    /// As for [`Program::run_async`](crate::Program::run_async).
    pub async fn follow_async(&self) -> Result<Outcome<Page>, RunError> {
        self.0.resume_async(self.entry()).await
    }

    fn entry(&self) -> Entry {
        Entry::Resume(self.0.target.clone(), Vec::new())
    }
}

#[derive(Clone)]
pub(crate) struct Control {
    pub target: Target,
    pub text: String,
    /// The HTML that it is in.
    pub page: Arc<str>,
    offset: usize,
    /// That of its page, if it is a form that is a transaction.
    identity: Option<Arc<PageIdentity>>,
    pub run: Run,
}

impl Control {
    pub fn resume(&self, entry: Entry) -> Result<Outcome<Page>, RunError> {
        let (script, events) = (&self.run.script, self.run.events.clone());
        Outcome::new(script, script.run(entry, events)?, to_rust::<Page>)
    }

    pub async fn resume_async(&self, entry: Entry) -> Result<Outcome<Page>, RunError> {
        let (script, events) = (&self.run.script, self.run.events.clone());
        let (Some(page), Entry::Resume(..)) = (&self.identity, &entry) else {
            return Outcome::of_task(script, entry, events, to_rust::<Page>).await;
        };
        Outcome::new(
            script,
            page.submit(self.offset, script, entry, events).await?,
            to_rust::<Page>,
        )
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}
