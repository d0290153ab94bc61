//! Whether bytes are JSON at all. This comes first, so that a 400 does not depend on the type.

use serde_core::de::IgnoredAny;

/// `serde_json` reads no deeper. The decoder recurses, so this also bounds its stack.
const MOST_DEPTH: usize = 127;

/// The text of `bytes`, or what is wrong with them.
pub(super) fn well_formed(bytes: &[u8]) -> Result<&str, String> {
    let text = str::from_utf8(bytes).map_err(|_| "is not UTF-8")?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    // To skip a value takes no stack, however deep it is. The error has a place, and quotes nothing.
    serde_json::from_str::<IgnoredAny>(text).map_err(|error| format!("is not JSON: {error}"))?;
    if is_too_deep(text) { Err(format!("nests deeper than {MOST_DEPTH}")) } else { Ok(text) }
}

fn is_too_deep(json: &str) -> bool {
    let (mut bytes, mut depth, mut is_in_string) = (json.bytes(), 0, false);
    while let Some(byte) = bytes.next() {
        match byte {
            b'"' => is_in_string = !is_in_string,
            b'\\' => _ = bytes.next(),
            _ if is_in_string => {}
            b'[' | b'{' if depth == MOST_DEPTH => return true,
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    false
}
