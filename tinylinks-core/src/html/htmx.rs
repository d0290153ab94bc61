//! What htmx evaluates. The rules cover its releases 2 and 4 together.

/// White space, as JavaScript has it.
fn is_space(character: char) -> bool {
    character == '\u{feff}' || (character.is_whitespace() && character != '\u{85}')
}

pub(crate) fn asks_to_be_run(value: &str) -> bool {
    // Braces are dropped from a value that an inner element appends to.
    let read = || value.trim_start_matches(is_space).bytes().filter(|byte| !b"{}".contains(byte));
    ["js:", "javascript:"].iter().any(|prefix| read().take(prefix.len()).eq(prefix.bytes()))
}

/// Brackets hold script after an event or an interval. In a selector, as in `from:[name=q]`, they do not.
pub(crate) fn has_filter(triggers: &str) -> bool {
    // Releases differ in which commas they pass over, so each is taken to start a trigger.
    let later = triggers.match_indices(',').map(|(at, _)| &triggers[at + 1..]);
    [triggers].into_iter().chain(later).any(starts_with_filter) || renames_event(triggers)
}

fn starts_with_filter(trigger: &str) -> bool {
    let (event, rest) = first_word(trigger, |end| end == ',' || end == '[');
    if event == "every" && rest.starts_with(is_space) {
        let (_, after_interval) = first_word(rest, |end| end == '[');
        return after_interval.trim_start_matches(is_space).starts_with('[');
    }
    rest.starts_with('[')
}

fn first_word(text: &str, also_ends: fn(char) -> bool) -> (&str, &str) {
    let text = text.trim_start_matches(is_space);
    text.split_at(text.find(|end| is_space(end) || also_ends(end)).unwrap_or(text.len()))
}

/// In htmx 4 the modifier `name:` replaces the event and its filter, and JSON escapes can spell either.
fn renames_event(triggers: &str) -> bool {
    let is_key = |rest: &str| {
        rest.trim_start_matches(['"', '\'']).trim_start_matches(is_space).starts_with(':')
    };
    triggers.contains("\\u")
        || (triggers.contains('[') && triggers.split("name").skip(1).any(is_key))
}
