//! Replies, which end the whole run.

use std::fmt;

use smol_str::SmolStr;

use super::Machine;
use crate::code::{Operand, ReplyKind};
use crate::concrete::failure::{Fault, Stop};
use crate::concrete::http::Refusal;
use crate::concrete::values::{File, Value, Xml};
use crate::html::url::leaves_site;
use crate::percent::{Keep, encode};

/// How a run ended. All but `Value` come with a page as the run's value.
#[derive(Clone, Debug, Default)]
pub enum Reply {
    /// It gave its result.
    #[default]
    Value,
    /// `reply` or `abort`, with this status and a page.
    Page(u16),
    /// `reply` or `abort`, with a file to show in place. The page is empty.
    File(u16, File),
    /// A redirect to this URL, which a header can carry. The page is empty.
    Redirect(SmolStr),
    /// A redirect to the link that is the page.
    RedirectToLink,
    /// `send`. The page is empty.
    Send(File),
    /// The request was not taken, so nothing ran. The page is empty.
    Refused(Refusal),
}

impl Reply {
    /// Its status in HTTP.
    pub fn status(&self) -> u16 {
        match self {
            Reply::Value | Reply::Send(_) => 200,
            Reply::Page(status) | Reply::File(status, _) => *status,
            Reply::Redirect(_) | Reply::RedirectToLink => 303,
            Reply::Refused(refusal) => refusal.status(),
        }
    }

    /// Whether it is an `abort`, or nothing ran.
    pub fn is_error(&self) -> bool {
        self.status() >= 400
    }

    /// Whether its status allows no content.
    pub fn is_empty(&self) -> bool {
        matches!(self.status(), 204 | 205 | 304)
    }

    /// The file that it sends.
    pub fn file(&self) -> Option<&File> {
        if let Reply::File(_, file) | Reply::Send(file) = self { Some(file) } else { None }
    }

    /// Why nothing ran, if that is so.
    pub fn refusal(&self) -> Option<String> {
        if let Reply::Refused(refusal) = self { Some(refusal.to_string()) } else { None }
    }

    /// Whether it is a redirect of any sort.
    pub fn is_redirect(&self) -> bool {
        matches!(self, Reply::Redirect(_) | Reply::RedirectToLink)
    }

    /// Prints the end of a run whose value is `value`.
    pub fn print(&self, value: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let status = self.status();
        match self {
            Reply::Value => fmt::Display::fmt(value, f),
            Reply::Page(_) if self.is_empty() => write!(f, "{status}"),
            Reply::Page(_) | Reply::RedirectToLink => write!(f, "{status} {value}"),
            Reply::File(_, file) if let Ok(text) = str::from_utf8(file.bytes()) => {
                write!(f, "{status} {text}")
            }
            Reply::Redirect(url) => write!(f, "{status} {url}"),
            Reply::File(_, file) | Reply::Send(file) => write!(f, "{status} {file:?}"),
            Reply::Refused(_) => write!(f, "{status}"),
        }
    }
}

impl Machine<'_> {
    /// Ends the run with `reply`, and an empty page unless it has one.
    pub(super) fn end_with(&mut self, reply: Reply, page: Option<Value>) -> Stop {
        self.reply = Some((reply, page.unwrap_or_else(|| Value::Xml(Xml::trusted(String::new())))));
        Stop::Replied
    }

    /// Either way, the run stops.
    pub(super) fn replied(&mut self, kind: ReplyKind, operands: &[Operand]) -> Result<Stop, Stop> {
        let values: Vec<_> = self.variables.all(operands).collect();
        values.iter().try_for_each(|value| value.measure(&mut self.meter).map(drop))?;
        let (reply, page) = match (kind, &values[0]) {
            (ReplyKind::Abort | ReplyKind::Reply, status) => {
                let (status, body) = (status.int()?, &values[1]);
                if !body.is_page() && !matches!(body, Value::File(_)) {
                    return Err(body.is_not("a page or a file"));
                }
                let status = fitted(kind, status)?;
                match body {
                    _ if Reply::Page(status).is_empty() => (Reply::Page(status), None),
                    Value::File(file) => (Reply::File(status, file.clone()), None),
                    page => (Reply::Page(status), Some(page)),
                }
            }
            (ReplyKind::Redirect, link @ Value::Link(..)) => (Reply::RedirectToLink, Some(link)),
            (ReplyKind::Redirect | ReplyKind::RedirectAway, url) => {
                (self.redirect(kind, url.string()?)?, None)
            }
            (ReplyKind::Send, Value::File(file)) => (Reply::Send(file.clone()), None),
            (ReplyKind::Send, other) => return Err(other.is_not("a file")),
        };
        Ok(self.end_with(reply, page.cloned()))
    }

    fn redirect(&mut self, kind: ReplyKind, url: &str) -> Result<Reply, Fault> {
        self.meter.allocate_text(url.len().saturating_mul(3))?;
        let quoted = || url.chars().take(200).collect();
        match kind {
            ReplyKind::RedirectAway if !is_web_url(url) => return Err(Fault::NotAway(quoted())),
            ReplyKind::Redirect if leaves_site(url) => return Err(Fault::LeavesSite(quoted())),
            _ => {}
        }
        let mut header = String::new();
        encode(url, Keep::Url, &mut header);
        Ok(Reply::Redirect(header.into()))
    }
}

fn fitted(kind: ReplyKind, status: i64) -> Result<u16, Fault> {
    match (kind, status) {
        (ReplyKind::Abort, 400..600) | (ReplyKind::Reply, 200..300 | 304) => Ok(status as u16),
        (ReplyKind::Abort, _) => Err(Fault::Status(status)),
        _ => Err(Fault::ReplyStatus(status)),
    }
}

fn is_web_url(url: &str) -> bool {
    url.split_once("://").is_some_and(|(scheme, rest)| {
        ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web))
            && rest.starts_with(|first: char| first > ' ' && !"/\\?#".contains(first))
    })
}
