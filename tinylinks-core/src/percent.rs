//! Percent-encoding, as in RFC 3986.

use std::borrow::Cow;

use percent_encoding::{percent_decode, percent_decode_str, percent_encode_byte};

/// What is left as it is.
#[derive(Clone, Copy)]
pub enum Keep {
    /// Letters, digits and `-._~`.
    Unreserved,
    /// Those, and `/`.
    Slashes,
    /// All that a segment of a path may hold.
    Path,
    /// All of ASCII that a header can carry, for what is already a URL.
    Url,
}

impl Keep {
    #[inline]
    fn keeps(self, byte: u8) -> bool {
        matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~')
            || match self {
                Keep::Unreserved => false,
                Keep::Slashes => byte == b'/',
                Keep::Path => b"!$&'()*+,;=:@".contains(&byte),
                Keep::Url => byte.is_ascii_graphic() && !b"\"<>".contains(&byte),
            }
    }
}

/// Appends `text`, with every other byte escaped.
pub fn encode(text: impl AsRef<[u8]>, keep: Keep, out: &mut String) {
    for &byte in text.as_ref() {
        if keep.keeps(byte) {
            out.push(byte as char);
        } else {
            out.push_str(percent_encode_byte(byte));
        }
    }
}

/// One spelling for all the paths whose segments decode alike. `%2F` stays apart from `/`.
pub fn respelled(path: &str) -> Cow<'_, str> {
    if path.bytes().all(|byte| byte == b'/' || Keep::Path.keeps(byte)) {
        return path.into();
    }
    let mut out = String::with_capacity(path.len());
    for (index, segment) in path.split('/').enumerate() {
        out.extend((index > 0).then_some('/'));
        encode(Cow::from(percent_decode_str(segment)), Keep::Path, &mut out);
    }
    out.into()
}

/// A name or a value of a query. To bytes, so that two different values never read alike.
pub fn query_decoded(text: &(impl AsRef<[u8]> + ?Sized)) -> Cow<'_, [u8]> {
    let text = text.as_ref();
    if !text.iter().any(|byte| b"+%".contains(byte)) {
        return text.into();
    }
    let mut decoded = Vec::with_capacity(text.len());
    for (index, word) in text.split(|&byte| byte == b'+').enumerate() {
        decoded.extend((index > 0).then_some(b' '));
        decoded.extend(percent_decode(word));
    }
    decoded.into()
}

/// A browser takes such a segment out of a path before it sends it.
pub(crate) fn is_dot_segment(segment: &str) -> bool {
    matches!(segment, "." | "..")
}
