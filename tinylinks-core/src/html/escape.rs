//! The one escaper.

const ESCAPES: [(u8, &str); 6] = [
    (b'<', "&lt;"),
    (b'>', "&gt;"),
    (b'"', "&quot;"),
    // A parser turns a bare carriage return into a line feed.
    (b'\r', "&#13;"),
    (b'&', "&amp;"),
    // HTML cannot spell NUL. Parsers drop it in some places, and put this in others.
    (b'\0', "\u{fffd}"),
];

/// Appends `text` to `out` so that a browser reads it back as that text,
/// between tags or in a double-quoted attribute.
#[inline]
pub fn escape(text: &str, out: &mut String) {
    let (bytes, mut written, mut read) = (text.as_bytes(), 0, 0);
    while let Some(at) = next_suspect(bytes, read) {
        read = at + 1;
        if let Some((_, escaped)) = ESCAPES.iter().find(|entry| entry.0 == bytes[at]) {
            out.push_str(&text[written..at]);
            out.push_str(escaped);
            written = read;
        }
    }
    out.push_str(&text[written..]);
}

/// The first byte from `at` on that may need escaping. It looks at eight at a time.
#[inline]
fn next_suspect(bytes: &[u8], mut at: usize) -> Option<usize> {
    const ONES: u64 = u64::MAX / 255;
    // Sets the top bit of the first byte that is below `bound`, and of none before it.
    let below = |word: u64, bound: u64| word.wrapping_sub(ONES * bound) & !word & (ONES << 7);
    // `<` and `>` differ in one bit, and so do `"` and `&`.
    let either = |word: u64, a: u8, b: u8| {
        below((word | (ONES * u64::from(a ^ b))) ^ (ONES * u64::from(a | b)), 1)
    };
    while at < bytes.len() {
        let word = match (bytes[at..].first_chunk(), bytes.last_chunk()) {
            (Some(chunk), _) => u64::from_le_bytes(*chunk),
            (None, Some(last)) => u64::from_le_bytes(*last) >> (8 * (at + 8 - bytes.len())),
            (None, None) => bytes[at..].iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        };
        let suspects =
            either(word, b'<', b'>') | either(word, b'"', b'&') | below(word, u64::from(b'\r') + 1);
        at += suspects.trailing_zeros() as usize / 8;
        if suspects != 0 {
            // The zeros that pad the last word are suspect too.
            return (at < bytes.len()).then_some(at);
        }
    }
    None
}

/// The text of markup that this crate has rendered, without its tags.
pub fn visible_text(html: &str) -> String {
    let between_tags =
        html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    let entities = ESCAPES.iter().filter(|entry| entry.1.starts_with('&'));
    entities.fold(between_tags.collect(), |text: String, (byte, entity)| {
        text.replace(entity, &char::from(*byte).to_string())
    })
}
