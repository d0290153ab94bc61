//! Where a request comes from. A route that is not `GET` has no token, so only this stops another
//! site from sending it with a visitor's cookies.
//!
//! A page can set neither header. Browsers send `Sec-Fetch-Site` only to HTTPS and to localhost,
//! but `Origin` with every such method. It is `null` where they hide it, which matches no host.

use http::request::Parts;

pub(crate) fn is_cross_origin(request: &Parts, trusted: &[String]) -> bool {
    let all = |name| {
        request.headers.get_all(name).into_iter().map(|value| value.to_str().unwrap_or_default())
    };
    let is_trusted = |origin: &str| trusted.iter().any(|each| is_at(origin, each));
    let origins = || all("origin");
    if origins().next().is_some() && origins().all(is_trusted) {
        return false;
    }
    if request.headers.contains_key("sec-fetch-site") {
        return all("sec-fetch-site").any(|site| !matches!(site, "same-origin" | "none"));
    }
    // HTTP/2 has the host in its URI.
    let host = request.uri.authority().map(|host| host.as_str()).or(all("host").next());
    !origins().all(|origin| {
        let scheme = origin.split("://").next().unwrap_or_default();
        host.is_some_and(|host| is_at(origin, &format!("{scheme}://{host}")))
    })
}

/// Whether `origin` is that of the `site`, which may spell out its default port and end in a slash.
fn is_at(origin: &str, site: &str) -> bool {
    let site = site.trim_end_matches('/').to_ascii_lowercase();
    let default_port = if site.starts_with("https://") { ":443" } else { ":80" };
    let is_same = |site: &str| origin.eq_ignore_ascii_case(site);
    origin.contains("://")
        && (is_same(&site) || site.strip_suffix(default_port).is_some_and(is_same))
}
