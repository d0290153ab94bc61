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

/// For each byte, its place in the escapes counted from 1, or 0.
static ESCAPE_OF: [u8; 256] = {
    let (mut table, mut index) = ([0; 256], 0);
    while index < ESCAPES.len() {
        table[ESCAPES[index].0 as usize] = index as u8 + 1;
        index += 1;
    }
    table
};

/// Appends `text` to `out` so that a browser reads it back as that text,
/// between tags or in a double-quoted attribute.
#[inline]
pub fn escape(mut text: &str, out: &mut String) {
    let escape_of = |byte: u8| usize::from(ESCAPE_OF[usize::from(byte)]);
    while let Some(at) = text.bytes().position(|byte| escape_of(byte) != 0) {
        out.push_str(&text[..at]);
        out.push_str(ESCAPES[escape_of(text.as_bytes()[at]) - 1].1);
        text = &text[at + 1..];
    }
    out.push_str(text);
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
