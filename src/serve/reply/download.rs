//! What `send` adds to the reply of a file, whose name may be an uploader's text.

use http::header::{CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY};
use http::{HeaderName, HeaderValue};
use tinylinks_core::__private::{Keep, encode};

/// File systems keep no more of a name.
const LONGEST: usize = 255;

/// The headers that make a download of a file with this name.
pub(super) fn attachment(name: &str) -> [(HeaderName, HeaderValue); 2] {
    let disposition =
        disposition(name).try_into().unwrap_or(HeaderValue::from_static("attachment"));
    // If a browser shows it all the same, it has no origin and runs nothing.
    let sandbox = HeaderValue::from_static("sandbox; default-src 'none'");
    [(CONTENT_DISPOSITION, disposition), (CONTENT_SECURITY_POLICY, sandbox)]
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
