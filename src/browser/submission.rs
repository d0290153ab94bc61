//! Which form and button a text means, and where and how they send.

use scraper::ElementRef;
use url::Url;

use super::Error;
use super::controls::{self, button_text, is_submit_button};
use super::document::{self, Document, tag};
use super::encoding::{self, Encoding, Entry};
use super::error::{Problem, Search, texts};
use super::visit::{Agent, Sent, Visit};
use super::{htmx, site};

#[derive(Clone, Debug)]
pub(super) struct Submission {
    action: Url,
    method: Method,
    by: Agent,
    /// The text of the button that would send it, if that is disabled.
    disabled_button: Option<String>,
}

#[derive(Clone, Copy, Debug)]
enum Method {
    Get,
    Post(Encoding),
    Dialog,
}

impl Submission {
    pub fn of(
        document: &Document,
        page: &Url,
        preferred: Agent,
        form: ElementRef,
        submitter: Option<ElementRef>,
    ) -> Result<Submission, Error> {
        // A button can override each of these.
        let setting = |name: &str| {
            let own = submitter.and_then(|button| button.attr(&format!("form{name}")));
            own.or(form.attr(name)).unwrap_or_default()
        };
        let plain = Some(setting("action")).filter(|action| !action.is_empty());
        let by_htmx = |name, method| {
            let (by, url) = htmx::chosen(form, name, plain, preferred)?;
            (by == Agent::Htmx).then_some((by, url, method))
        };
        let (by, action, method) = by_htmx("hx-post", "post")
            .or_else(|| by_htmx("hx-get", "get"))
            .unwrap_or((Agent::Browser, setting("action"), setting("method")));
        let action = match action {
            "" => page.clone(),
            action => site::resolve(&document.base(page), action)?,
        };
        let method = match &*method.to_ascii_lowercase() {
            "post" => Method::Post(Encoding::named(&setting("enctype").to_ascii_lowercase())),
            "dialog" => Method::Dialog,
            _ => Method::Get,
        };
        let disabled_button =
            submitter.filter(|&button| controls::is_disabled(button)).map(button_text);
        Ok(Submission { action, method, by, disabled_button })
    }

    pub fn visit(&self, entries: &[(&str, Entry)], page: &Url) -> Result<Visit, Error> {
        if let Some(button) = &self.disabled_button {
            return Err(Problem::Disabled(button.clone()).error());
        }
        let mut visit = Visit {
            url: self.action.clone(),
            sent: Sent::Nothing,
            from: Some(page.clone()),
            by: self.by,
        };
        match self.method {
            // htmx adds to the query, where a browser replaces it.
            Method::Get if let (Agent::Htmx, Some(own)) = (self.by, self.action.query()) => {
                visit.url.set_query(Some(&format!("{own}&{}", encoding::query(entries))))
            }
            Method::Get => visit.url.set_query(Some(&encoding::query(entries))),
            Method::Post(encoding) => visit.sent = Sent::Form(encoding.post(entries)),
            Method::Dialog => return Err(Problem::Dialog.error()),
        }
        Ok(visit)
    }
}

pub(super) fn form_and_submitter<'a>(
    document: &'a Document,
    search: Search,
) -> Result<(ElementRef<'a>, Option<ElementRef<'a>>), Error> {
    let buttons: Vec<_> = document
        .visible()
        .filter(|&element| is_submit_button(element))
        .filter_map(|button| Some((button_text(button), (document.form_of(button)?, Some(button)))))
        .collect();
    let default_button = |form| {
        document.elements().find(|&it| is_submit_button(it) && document.form_of(it) == Some(form))
    };
    let forms: Vec<_> = document
        .visible()
        .filter(|&element| tag(element) == "form")
        .map(|form| (document::text(form), (form, default_button(form))))
        .collect();
    let mut matches = if search.wanted.is_empty() { Vec::new() } else { search.best(&buttons) };
    if matches.is_empty() {
        matches.extend(forms.iter().filter(|form| form.0.contains(search.wanted)).cloned());
    }
    let buttonless = forms.into_iter().filter(|(_, (_, button))| button.is_none());
    search.only(matches, texts(&buttons).into_iter().chain(buttonless.map(|it| it.0)).collect())
}
