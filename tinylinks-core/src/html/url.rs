//! Keeps computed URLs from running code.

use super::AttributeRole;

const INVALID: &str = "about:invalid";
const SAFE_SCHEMES: [&str; 4] = ["http", "https", "mailto", "tel"];

/// `value`, if each URL that it holds in this `role` is relative or has a harmless scheme.
pub(crate) fn checked(value: &str, role: AttributeRole) -> &str {
    let is_harmless = match role {
        AttributeRole::Plain => true,
        AttributeRole::Frames => value.split(';').all(is_safe),
        // A comma inside a URL is part of it. One after a size, as in `1x,`, starts the next URL.
        AttributeRole::UrlList => value.split_ascii_whitespace().all(|word| {
            let follows_size =
                word.starts_with(|first: char| first.is_ascii_digit() || first == ',');
            if follows_size { word.split(',').all(is_safe) } else { is_safe(word) }
        }),
        _ => is_safe(value),
    };
    if is_harmless { value } else { INVALID }
}

/// Reads the scheme as the URL standard does: leading controls and spaces do
/// not count, nor do tabs and line breaks anywhere.
fn is_safe(url: &str) -> bool {
    let read = || {
        let bytes = url.bytes().skip_while(|&byte| byte <= b' ');
        bytes.filter(|byte| !b"\t\n\r".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    };
    let in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let has_scheme = read().next().is_some_and(|first| first.is_ascii_alphabetic())
        && read().find(|byte| !in_scheme(byte)) == Some(b':');
    !has_scheme || SAFE_SCHEMES.iter().any(|safe| read().take_while(in_scheme).eq(safe.bytes()))
}
