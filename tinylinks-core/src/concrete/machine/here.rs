//! The request's own URL, in the spelling that `url` has.

use super::{Machine, Site};
use crate::code::Method;
use crate::concrete::failure::Fault;
use crate::concrete::values::Value;
use crate::html::TOKEN_FIELD;
use crate::percent::{Keep, encode, query_decoded, respelled};

impl Machine<'_> {
    pub(super) fn here(&mut self) -> Result<Value, Fault> {
        let Site { routes, root, request } = self.site;
        let Some(request) = request else { return Ok(Value::Str(root.into())) };
        self.meter.work(request.url().len() / 4)?;
        self.meter.allocate_text(root.len() + 3 * request.url().len())?;
        let (path, query) = request.path_and_query();
        let mut url = root.trim_end_matches('/').to_owned();
        // A sealed link or form has the path of its page, whichever method showed that.
        let own = Method::answering(request.method()).and_then(|method| routes.find(method, path));
        match own.or_else(|| routes.find_all(path).next()) {
            _ if matches!(path, "" | "/") => url = root.to_owned(),
            Some((id, texts)) => {
                let mut texts = texts.into_iter();
                self.code.route(id).write_path(|_| texts.next().unwrap_or_default(), &mut url);
            }
            None => url.extend(["/", &respelled(path.strip_prefix('/').unwrap_or(path))]),
        }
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
