//! Where a program's routes are mounted, as a browser sees it.

use http::request::Parts;
use tinylinks_core::__private::{SmolStr, respelled};

use super::address::full_uri;

/// The URL of the route `/`. `proxy` is a prefix that never reaches the server.
pub(crate) fn mounted_root(proxy: &str, request: &Parts) -> SmolStr {
    let (whole, own) = (full_uri(request).path(), request.uri.path());
    // Where middleware has rewritten the path, the two do not end alike, and no prefix is known.
    let nested = whole.strip_suffix(own).or((own == "/").then_some(whole)).unwrap_or_default();
    if proxy.is_empty() && nested.is_empty() {
        return SmolStr::new_static("/");
    }
    let mut root = String::new();
    // A router's prefix can hold a visitor's text. With no `//` and no `\`, it cannot name a host.
    for segment in proxy.split('/').chain(nested.split('/')).filter(|segment| !segment.is_empty()) {
        root.extend(["/", &respelled(segment)]);
    }
    if nested.is_empty() || is_nested_with_slash(request) {
        root.push('/');
    }
    root.into()
}

/// `nest("/app/", …)` answers at `/app/`, where `nest("/app", …)` answers at `/app`.
#[cfg(feature = "axum")]
fn is_nested_with_slash(request: &Parts) -> bool {
    let nested = request.extensions.get::<axum::extract::NestedPath>();
    nested.is_some_and(|path| path.as_str().ends_with('/'))
}

#[cfg(not(feature = "axum"))]
fn is_nested_with_slash(_: &Parts) -> bool {
    false
}
