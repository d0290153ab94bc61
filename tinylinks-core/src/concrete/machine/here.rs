//! The request's own URL, in the spelling that `url` has.

use super::Machine;
use crate::concrete::failure::Fault;
use crate::concrete::values::Value;
use crate::html::TOKEN_FIELD;
use crate::percent::{Keep, encode, query_decoded, respelled};

impl Machine<'_> {
    pub(super) fn here(&mut self) -> Result<Value, Fault> {
        let asked = self.request.map_or("/", |request| request.url());
        self.meter.work(asked.len() / 4)?;
        self.meter.allocate_text(self.root.len() + 3 * asked.len())?;
        let sent = asked.split_once('#').map_or(asked, |(sent, _)| sent);
        let (path, query) = sent.split_once('?').unwrap_or((sent, ""));
        let mut url = match respelled(path.strip_prefix('/').unwrap_or(path)) {
            rest if rest.is_empty() => self.root.to_owned(),
            rest => format!("{}/{rest}", self.root.trim_end_matches('/')),
        };
        // A browser would take what follows for a host.
        if url.starts_with("//") {
            url.replace_range(1..2, "%2F");
        }
        write_query(query, &mut url);
        Ok(Value::Str(url.into()))
    }
}

fn write_query(query: &str, url: &mut String) {
    let mut separator = '?';
    for parameter in query.split('&').filter(|parameter| !parameter.is_empty()) {
        let mut parts = parameter.splitn(2, '=').map(query_decoded);
        let Some(name) = parts.next().filter(|name| *name != TOKEN_FIELD.as_bytes()) else {
            continue;
        };
        url.push(std::mem::replace(&mut separator, '&'));
        encode(name, Keep::Unreserved, url);
        if let Some(value) = parts.next() {
            url.push('=');
            encode(value, Keep::Unreserved, url);
        }
    }
}
