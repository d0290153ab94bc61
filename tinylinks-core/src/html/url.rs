//! Keeps computed URLs from running code.

const INVALID: &str = "about:invalid";
const SAFE_SCHEMES: [&str; 4] = ["http", "https", "mailto", "tel"];

/// `url` if it is relative or has a harmless scheme.
pub(crate) fn checked(url: &str) -> &str {
    if is_safe(url) { url } else { INVALID }
}

/// `urls` if each is safe, whichever of the usual separators the attribute uses.
pub(crate) fn all_checked(urls: &str) -> &str {
    let mut items = urls.split([',', ';']);
    let safe = items.all(|item| is_safe(item) && item.split_ascii_whitespace().all(is_safe));
    if safe { urls } else { INVALID }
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
