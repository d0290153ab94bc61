//! What decides how a browser sends a form.

use super::TOKEN_FIELD;

/// The ways in which a form can be sent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Encoding {
    Url,
    Multipart,
}

impl Encoding {
    /// That of a form, given whether each of its labels takes files.
    pub fn of_form(mut take_files: impl Iterator<Item = bool>) -> Encoding {
        if take_files.any(|takes| takes) { Encoding::Multipart } else { Encoding::Url }
    }

    pub fn named(enctype: &str) -> Option<Encoding> {
        [Encoding::Url, Encoding::Multipart]
            .into_iter()
            .find(|each| each.name().eq_ignore_ascii_case(enctype))
    }

    pub fn name(self) -> &'static str {
        ["application/x-www-form-urlencoded", "multipart/form-data"][self as usize]
    }
}

/// Whether this attribute of a form's descendant would keep the form's token
/// from arriving. `value` is `None` if it is computed.
pub(crate) fn overrides_form(name: &str, value: Option<&str>) -> bool {
    let is = |wanted: &str| name.eq_ignore_ascii_case(wanted);
    // A button that closes a dialog sends nothing.
    let is_harmless =
        |method: &str| ["post", "dialog"].iter().any(|each| method.eq_ignore_ascii_case(each));
    is("formaction")
        || is("formenctype")
        || (is("formmethod") && !value.is_some_and(is_harmless))
        || (is("name") && value == Some(TOKEN_FIELD))
}

/// Whether a form with this `accept-charset` is sent as UTF-8. A browser takes the first in the list.
pub(crate) fn sends_utf8(charsets: &str) -> bool {
    const UTF_8: [&str; 6] =
        ["utf-8", "utf8", "unicode-1-1-utf-8", "unicode11utf8", "unicode20utf8", "x-unicode20utf8"];
    // No form is sent as UTF-16: these give UTF-8 too.
    const UTF_16: [&str; 3] = ["utf-16", "utf-16be", "utf-16le"];
    let mut labels = charsets.split_ascii_whitespace().flat_map(|word| word.split(','));
    labels.find(|label| !label.is_empty()).is_none_or(|first| {
        UTF_8.iter().chain(&UTF_16).any(|label| first.eq_ignore_ascii_case(label))
    })
}
