//! Whether a reply will be put into a page at another path, and what its own path is there.

use http::header::REFERER;
use http::request::Parts;
use http::{Method, Uri};
use tinylinks_core::__private::{Keep, Script, encode};

use super::address::{Address, full_uri};
use super::purpose::is_for_fragment;

/// `prefix` is what a proxy has stripped. Middleware has no `script`.
pub(crate) fn address_of<'a>(
    request: &'a Parts,
    prefix: &str,
    script: Option<&Script>,
) -> Address<'a> {
    let mut address = Address::of(full_uri(request));
    let is_post_route =
        |script: &Script| script.routes().find("POST", request.uri.path()).is_some();
    // A token came by a URL that works in its page, so the same sort of URL will work again.
    let is_sealed = || {
        address.token.is_some()
            || (request.method == Method::POST && !script.is_some_and(is_post_route))
    };
    // A proxy may add or strip a prefix that the server was not told of. Then only a query works.
    let is_behind_unknown_prefix = || {
        prefix.is_empty()
            && window(request).is_some_and(|window| {
                differ_by_prefix(window.path(), address.path)
                    && !script.is_some_and(|script| is_route(script, window.path()))
            })
    };
    if address.is_from_fragment
        || (is_for_fragment(&request.headers) && !is_sealed() && !is_behind_unknown_prefix())
    {
        address.fragment_path = Some(outer_path(prefix, address.path));
    }
    address
}

/// The URL of the page that has asked.
fn window(request: &Parts) -> Option<Uri> {
    let url = request.headers.get("hx-current-url").or(request.headers.get(REFERER))?;
    url.as_bytes().try_into().ok()
}

fn differ_by_prefix(window: &str, own: &str) -> bool {
    window != own && (own == "/" || window.ends_with(own) || own.ends_with(window))
}

fn is_route(script: &Script, path: &str) -> bool {
    let own = path.strip_prefix(script.root.trim_end_matches('/'));
    script.has_routes()
        && own.is_some_and(|own| script.routes().has(if own.is_empty() { "/" } else { own }))
}

fn outer_path(prefix: &str, path: &str) -> String {
    let segments = prefix.split('/').filter(|segment| !segment.is_empty());
    let whole: String = segments.flat_map(|segment| ["/", segment]).chain([path]).collect();
    // A browser would take what follows `//` or `/\` for a host. It drops the dot.
    let mut outer = String::from(if whole.starts_with("//") { "/." } else { "" });
    encode(whole.replace('\\', "%5C"), Keep::Url, &mut outer);
    outer
}
