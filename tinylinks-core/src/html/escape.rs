//! The one escaper.

#[inline(always)]
fn escaped(byte: u8) -> Option<&'static str> {
    Some(match byte {
        b'<' => "&lt;",
        b'>' => "&gt;",
        b'"' => "&quot;",
        b'&' => "&amp;",
        // A parser turns a bare carriage return into a line feed.
        b'\r' => "&#13;",
        // HTML cannot spell NUL. Parsers drop it in some places, and put this in others.
        b'\0' => "\u{fffd}",
        _ => return None,
    })
}

/// Appends `text` to `out` so that a browser reads it back as that text,
/// between tags or in a double-quoted attribute.
#[inline(always)]
pub fn escape(text: &str, out: &mut String) {
    if is_plain(text.as_bytes()) { out.push_str(text) } else { escape_each(text, out) }
}

/// Whether it surely has nothing to escape.
#[inline(always)]
fn is_plain(bytes: &[u8]) -> bool {
    let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) else {
        return bytes.iter().all(|&byte| escaped(byte).is_none());
    };
    let mut all = suspects(u64::from_le_bytes(*first)) | suspects(u64::from_le_bytes(*last));
    let mut rest = &bytes[8..];
    while let Some((word, after @ [_, ..])) = rest.split_first_chunk()
        && all == 0
    {
        (all, rest) = (suspects(u64::from_le_bytes(*word)), after);
    }
    all == 0
}

fn escape_each(text: &str, out: &mut String) {
    let (bytes, mut written) = (text.as_bytes(), 0);
    for start in (0..bytes.len()).step_by(8) {
        let mut marks = suspects(word_at(bytes, start));
        while marks != 0 {
            let at = start + marks.trailing_zeros() as usize / 8;
            marks &= marks - 1;
            // The zeros that pad the last word are suspect too.
            let Some(&byte) = bytes.get(at) else { break };
            if let Some(escaped) = escaped(byte) {
                out.push_str(&text[written..at]);
                out.push_str(escaped);
                written = at + 1;
            }
        }
    }
    out.push_str(&text[written..]);
}

#[inline(always)]
fn word_at(bytes: &[u8], at: usize) -> u64 {
    match (bytes[at..].first_chunk(), bytes.last_chunk()) {
        (Some(chunk), _) => u64::from_le_bytes(*chunk),
        (None, Some(last)) => u64::from_le_bytes(*last) >> (8 * (at + 8 - bytes.len())),
        (None, None) => bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// Of eight bytes, sets the top bit of each that needs escaping, and of a few that do not.
#[inline(always)]
fn suspects(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 255;
    let below = |word: u64, bound: u64| word.wrapping_sub(ONES * bound);
    // `<` and `>` differ in one bit, and so do `"` and `&`.
    let either =
        |a: u8, b: u8| below((word | (ONES * u64::from(a ^ b))) ^ (ONES * u64::from(a | b)), 1);
    // All of them are ASCII, so a byte whose own top bit is set is none.
    (either(b'<', b'>') | either(b'"', b'&') | below(word, u64::from(b'\r') + 1))
        & !word
        & (ONES << 7)
}

/// The text of markup that this crate has rendered, without its tags.
pub fn visible_text(html: &str) -> String {
    let between_tags =
        html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    // `&` comes last, so that what it gives is not read again.
    let entities = b"<>\"\r&".iter().filter_map(|&byte| Some((char::from(byte), escaped(byte)?)));
    entities.fold(between_tags.collect(), |text: String, (plain, entity)| {
        text.replace(entity, &plain.to_string())
    })
}
