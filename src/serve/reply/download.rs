//! The reply to `send`. A file's name and type may be an uploader's text.

use http::header::{CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use http::{HeaderValue, Response};
use tinylinks_core::__private::{Keep, encode};

use super::responses;
use crate::File;

/// File systems keep no more of a name, and a proxy no long header.
const LONGEST: usize = 255;

pub(super) fn download(file: File) -> Response<File> {
    let mut response = responses::page(String::new());
    let headers = response.headers_mut();
    let claimed = Some(file.content_type()).filter(|claimed| is_media_type(claimed));
    let content_type = claimed.and_then(|claimed| claimed.try_into().ok());
    headers.insert(
        CONTENT_TYPE,
        content_type.unwrap_or(HeaderValue::from_static("application/octet-stream")),
    );
    headers.insert(
        CONTENT_DISPOSITION,
        disposition(file.name()).try_into().unwrap_or(HeaderValue::from_static("attachment")),
    );
    // If a browser shows it all the same, it has no origin and runs nothing.
    headers
        .insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static("sandbox; default-src 'none'"));
    response.map(|_| file)
}

/// `type/subtype`, with any parameters. A comma would let a browser pick a second type.
fn is_media_type(text: &str) -> bool {
    let is_token = |token: &str| {
        let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"!#$&^_.+-".contains(&byte);
        !token.is_empty() && token.bytes().all(is_allowed)
    };
    let (essence, parameters) = text.split_once(';').unwrap_or((text, ""));
    text.len() <= LONGEST
        && essence
            .trim_end_matches(' ')
            .split_once('/')
            .is_some_and(|(a, b)| is_token(a) && is_token(b))
        && parameters.bytes().all(|byte| (b' '..=b'~').contains(&byte) && byte != b',')
}

/// These can disguise an extension: with U+202E, `a\u{202e}gnp.exe` shows as `aexe.png`.
/// The two joiners stay, since Persian and emoji need them.
fn is_invisible(character: char) -> bool {
    let is_direction = matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    is_direction
        || matches!(
            character,
            '\u{ad}' | '\u{200b}' | '\u{2028}' | '\u{2029}' | '\u{2060}'..='\u{2064}' | '\u{feff}'
        )
}

/// As RFC 6266 advises: a plain `filename` for every client, and then `filename*` if that lost anything.
fn disposition(name: &str) -> String {
    let name = name.replace(is_invisible, "");
    // The end is kept, since it holds the extension.
    let start = name.ceil_char_boundary(name.len().saturating_sub(LONGEST));
    let name = name[start..].replace(|each: char| each.is_control() || "/\\".contains(each), "_");
    if name.is_empty() {
        return "attachment".to_owned();
    }
    let plain = name.replace(|each: char| !each.is_ascii() || "\"%;".contains(each), "_");
    let mut header = format!("attachment; filename=\"{plain}\"");
    if plain != name {
        header.push_str("; filename*=UTF-8''");
        encode(name, Keep::Unreserved, &mut header);
    }
    header
}
