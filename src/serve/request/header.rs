//! Headers of the shape `value; parameter=…`.

use std::borrow::Cow;

use http::{HeaderMap, HeaderName};
use memchr::{memchr, memchr_iter, memchr2};

/// Whether the value before any parameters is `expected`, in any case.
pub(crate) fn main_value_is(headers: &HeaderMap, name: HeaderName, expected: &str) -> bool {
    let main =
        headers.get(name).and_then(|value| value.as_bytes().split(|&byte| byte == b';').next());
    main.is_some_and(|main| main.trim_ascii().eq_ignore_ascii_case(expected.as_bytes()))
}

/// The first parameter of `header` that has this name, in any case.
pub(super) fn parameter<'a>(header: &'a [u8], wanted: &str) -> Option<Cow<'a, [u8]>> {
    let mut rest = header;
    loop {
        rest = &rest[memchr(b';', rest)? + 1..];
        let (name, after) = rest.split_at(memchr2(b'=', b';', rest)?);
        let Some(after) = after.strip_prefix(b"=") else { continue };
        let value;
        (value, rest) = match after.trim_ascii_start().strip_prefix(b"\"") {
            Some(after) => quoted(after)?,
            None => {
                let (value, rest) = after.split_at(memchr(b';', after).unwrap_or(after.len()));
                (value.trim_ascii().into(), rest)
            }
        };
        if name.trim_ascii().eq_ignore_ascii_case(wanted.as_bytes()) {
            return Some(value);
        }
    }
}

/// The value that `text` starts with, and what follows its closing quote.
///
/// Some clients write a quote as `\"`. Browsers write `%22`, and leave a backslash as it is, even a
/// last one. So it is an escape only if the parameter then ends where a parameter can.
fn quoted(text: &[u8]) -> Option<(Cow<'_, [u8]>, &[u8])> {
    let is_escaped = |&at: &usize| text[..at].ends_with(b"\\");
    let can_end = |&at: &usize| matches!(text[at + 1..].trim_ascii_start(), [] | [b';', ..]);
    let quotes = || memchr_iter(b'"', text);
    let end =
        quotes().find(|at| !is_escaped(at)).filter(can_end).or_else(|| quotes().find(can_end))?;
    let (value, rest) = (&text[..end], &text[end + 1..]);
    if !value.contains(&b'"') {
        return Some((value.into(), rest));
    }
    let kept = (0..end).filter(|&at| !value[at..].starts_with(b"\\\""));
    Some((kept.map(|at| value[at]).collect(), rest))
}
