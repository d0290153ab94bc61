//! A program's names and strings, as Mermaid ids and labels that can be nothing else.

/// It takes no room.
const WORD_JOINER: &str = "#8288;";

/// `id` and then `name`. An id starts with a word of ours, so it is never `end` or another keyword.
pub(super) fn joined(id: &str, name: &str) -> String {
    let mut id = format!("{id}-");
    for character in name.chars() {
        // `0u` starts an escape, so no two names have one id.
        let is_ambiguous = character == 'u' && id.ends_with('0');
        if (character.is_ascii_alphanumeric() || character == '_') && !is_ambiguous {
            id.push(character);
        } else {
            id += &format!("0u{:06x}", u32::from(character));
        }
    }
    id
}

/// Quotes are not enough: Mermaid reads HTML, Markdown, icons and directives inside them.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::new();
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let is_plain = match character {
            // Within a word it is no emphasis.
            '_' => {
                out.ends_with(char::is_alphanumeric)
                    && characters.peek().is_some_and(|next| next.is_alphanumeric())
            }
            // `direction LR` is a statement anywhere in a line, and `www.` starts a link.
            ' ' => !out.ends_with("direction"),
            '.' => !out.ends_with("www"),
            '(' | ')' | '{' | '}' | ',' | '/' | '-' | '+' | '=' => true,
            _ => character.is_alphanumeric(),
        };
        if is_plain {
            out.push(character);
        } else {
            out += &format!("#{};", u32::from(character));
        }
        // Even when escaped, `$$` is a formula, `fa:fa-x` an icon, `\n` a break, and `ﬂ°` and `¶ß` escapes.
        if matches!(character, '$' | ':' | '\\' | 'ﬂ' | '¶') {
            out += WORD_JOINER;
        }
    }
    out
}

/// What a label that is made of [`escaped`] text shows.
pub(super) fn unescaped(label: &str) -> String {
    let label = label.replace(WORD_JOINER, "");
    let mut pieces = label.split('#');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (number, rest) in pieces.filter_map(|piece| piece.split_once(';')) {
        text.extend(number.parse().ok().and_then(char::from_u32));
        text.push_str(rest);
    }
    text
}
