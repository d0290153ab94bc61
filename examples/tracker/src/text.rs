//! What is typed, made fit to count and to keep.

use icu_properties::props::{DefaultIgnorableCodePoint, GeneralCategory, GeneralCategoryGroup};
use icu_properties::{CodePointMapData, CodePointSetData};

const BLANK_BRAILLE: char = '\u{2800}';

pub fn is_blank(text: &str) -> bool {
    !text.chars().any(is_visible)
}

fn is_visible(letter: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(letter);
    let unseen = GeneralCategoryGroup::Separator
        .union(GeneralCategoryGroup::Mark)
        .union(GeneralCategoryGroup::Control)
        .union(GeneralCategoryGroup::Format);
    !unseen.contains(category)
        && !CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(letter)
        && letter != BLANK_BRAILLE
}

tinylinks::module! { text {
    #![unguarded("it only reads its argument")]
    extern fun is_blank(text: string) -> bool { is_blank(&text) }

    extern fun one_line(text: string) -> string { text.replace(char::is_control, " ").trim().to_owned() }

    // A browser counts a line end as one character, but sends two.
    extern fun with_plain_line_ends(text: string) -> string { text.replace("\r\n", "\n") }
} }
