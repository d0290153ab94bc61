//! Keeps computed URLs from running code.

use super::{AttributeRole, Loads};

const INVALID: &str = "about:invalid";
const SAFE_SCHEMES: [&str; 4] = ["http", "https", "mailto", "tel"];
/// Formats that cannot hold script, as SVG can.
const RASTERS: [&str; 11] = [
    "apng",
    "avif",
    "bmp",
    "gif",
    "jpeg",
    "jpg",
    "jxl",
    "png",
    "vnd.microsoft.icon",
    "webp",
    "x-icon",
];

/// `value`, if each URL that it holds in this `role` is relative or has a harmless scheme.
#[inline]
pub(crate) fn checked(value: &str, role: AttributeRole) -> &str {
    use AttributeRole::*;

    let is_harmless = match role {
        Plain | TrueOrFalse | Charset | Submitter | HtmxValue | HtmxTrigger => true,
        Link | Form { .. } | OverriddenForm | SubmitterUrl => is_safe(value),
        Url(loads) => may_load(value, loads),
        Frames => value.split(';').all(is_safe),
        // A comma inside a URL is part of it. One after a size, as in `1x,`, starts the next URL.
        UrlList(loads) => value.split_ascii_whitespace().all(|word| {
            let follows_size =
                word.starts_with(|first: char| first.is_ascii_digit() || first == ',');
            if follows_size {
                word.split(',').all(|url| may_load(url, loads))
            } else {
                may_load(word, loads)
            }
        }),
    };
    if is_harmless { value } else { INVALID }
}

fn may_load(url: &str, loads: Loads) -> bool {
    is_safe(url) || (loads == Loads::Image && is_raster(url))
}

/// In lower case, as the URL standard reads it: leading controls and spaces do
/// not count, nor do tabs and line breaks anywhere.
fn letters(url: &str) -> impl Iterator<Item = u8> {
    let bytes = url.bytes().skip_while(|&byte| byte <= b' ');
    bytes.filter(|byte| !b"\t\n\r".contains(byte)).map(|byte| byte.to_ascii_lowercase())
}

fn is_raster(url: &str) -> bool {
    let start = || letters(url).take_while(|byte| !b";,".contains(byte));
    RASTERS.iter().any(|format| start().eq("data:image/".bytes().chain(format.bytes())))
}

#[inline]
fn is_safe(url: &str) -> bool {
    url.starts_with('/') || has_no_unsafe_scheme(url)
}

fn has_no_unsafe_scheme(url: &str) -> bool {
    let read = || letters(url);
    let in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    let has_scheme = read().next().is_some_and(|first| first.is_ascii_alphabetic())
        && read().find(|byte| !in_scheme(byte)) == Some(b':');
    !has_scheme || SAFE_SCHEMES.iter().any(|safe| read().take_while(in_scheme).eq(safe.bytes()))
}

/// Whether it has a scheme or a host, as the URL standard reads it: leading controls and spaces
/// do not count, nor do tabs and line breaks anywhere, and `\` is `/`.
pub(crate) fn leaves_site(url: &str) -> bool {
    let bytes = url.bytes().skip_while(|&byte| byte <= b' ');
    let mut bytes = bytes.filter(|byte| !b"\t\n\r".contains(byte));
    match bytes.next() {
        Some(b'/' | b'\\') => matches!(bytes.next(), Some(b'/' | b'\\')),
        Some(first) if first.is_ascii_alphabetic() => {
            bytes.find(|byte| !byte.is_ascii_alphanumeric() && !b"+-.".contains(byte)) == Some(b':')
        }
        _ => false,
    }
}
