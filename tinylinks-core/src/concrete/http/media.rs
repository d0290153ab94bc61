//! Media types.

/// Whether this `Content-Type`, or this item of an `Accept`, is `application/json` or `…+json`.
pub fn is_json_type(media_type: &str) -> bool {
    let essence =
        media_type.split(';').next().unwrap_or_default().trim_ascii().to_ascii_lowercase();
    let is_one = essence.matches('/').count() == 1 && !essence.contains([',', ' ']);
    essence == "application/json" || (is_one && essence.ends_with("+json"))
}

/// Whether it names no other `charset`.
pub(crate) fn is_utf_8(media_type: &str) -> bool {
    let parameters = media_type.split(';').skip(1).filter_map(|each| each.split_once('='));
    let mut charsets =
        parameters.filter(|(name, _)| name.trim_ascii().eq_ignore_ascii_case("charset"));
    charsets.all(|(_, value)| {
        let value = value.trim_ascii().trim_matches('"');
        value.eq_ignore_ascii_case("utf-8") || value.eq_ignore_ascii_case("utf8")
    })
}
