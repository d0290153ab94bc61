//! The elements that an HTML parser treats in a way of their own.

/// What an element may hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Markup,
    /// Nothing, and it has no end tag.
    Void,
    /// Text only: a tag in it would be shown, not obeyed.
    Text,
    /// Text that the parser does not unescape.
    Raw,
    /// Raw text that the browser runs.
    Code,
    /// `<plaintext>` swallows the rest of the page.
    Endless,
}

/// A point in a page where the rules change. A helper's markup does not know
/// where it will be put, so these are obeyed when pages meet or are rendered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    /// The parser drops a line feed here.
    DropsNewline,
    /// From here no text is raw, as in SVG.
    EnterForeign,
    /// From here it is raw again. Nothing makes this, but a token of format 1 may hold it.
    EnterHtml,
    /// Ends the latest of those two.
    Leave,
    EnterForm,
    LeaveForm,
    /// An attribute here would change how the enclosing form is sent.
    OverridesForm,
    /// Starts a page that Rust has vouched for, which is never rewritten.
    Trusted,
}

#[derive(Clone, Copy)]
pub(crate) struct Element {
    pub content: Content,
    /// Follows the start tag.
    pub opens: Option<Marker>,
}

impl Element {
    /// `tag` is in lower case.
    pub fn named(tag: &str) -> Element {
        let content = match tag {
            "area" | "base" | "basefont" | "bgsound" | "br" | "col" | "embed" | "frame" | "hr"
            | "img" | "input" | "keygen" | "link" | "meta" | "param" | "source" | "track"
            | "wbr" => Content::Void,
            "textarea" | "title" => Content::Text,
            "iframe" | "noembed" | "noframes" | "xmp" => Content::Raw,
            "script" | "style" => Content::Code,
            "plaintext" => Content::Endless,
            _ => Content::Markup,
        };
        let opens = match tag {
            "pre" | "textarea" | "listing" => Some(Marker::DropsNewline),
            "form" => Some(Marker::EnterForm),
            _ => None,
        };
        Element { content, opens }
    }

    /// Comes before the end tag.
    pub fn closes(self) -> Option<Marker> {
        (self.opens == Some(Marker::EnterForm)).then_some(Marker::LeaveForm)
    }
}

pub(crate) fn is_tag_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | ':' | '.' | '_'))
}
