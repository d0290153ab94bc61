//! Where an element stands, as far as that changes how a parser reads its tags and its text.

use smol_str::SmolStr;

use crate::token::wire::wire;

/// The inside of an element. The default is ordinary HTML.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Context {
    reading: Reading,
    /// While scripts are on, all that is in a `<noscript>` is text, up to the first `</noscript>`.
    in_noscript: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Reading {
    #[default]
    Html,
    Svg,
    Math,
    /// In `<mi>` or its like, where nearly every tag is HTML.
    MathText,
    /// In an `<annotation-xml>` that is not HTML, where `<svg>` is still SVG.
    Annotation,
    Textarea,
    Title,
}

wire!(struct Context { reading, in_noscript });
wire!(enum Reading {
    0 => Html, 1 => Svg, 2 => Math, 3 => MathText, 4 => Annotation, 5 => Textarea, 6 => Title,
});

/// Why a browser would not keep something where it is put.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Misplaced {
    #[error("a <{0}> would end the SVG or MathML that it is put in")]
    BreaksOut(SmolStr),
    #[error("markup in a <{0}> holds `</{0}>`, which would close it early")]
    Closes(&'static str),
}

const BREAK_OUT: [&str; 44] = [
    "b",
    "big",
    "blockquote",
    "body",
    "br",
    "center",
    "code",
    "dd",
    "div",
    "dl",
    "dt",
    "em",
    "embed",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "head",
    "hr",
    "i",
    "img",
    "li",
    "listing",
    "menu",
    "meta",
    "nobr",
    "ol",
    "p",
    "pre",
    "ruby",
    "s",
    "small",
    "span",
    "strike",
    "strong",
    "sub",
    "sup",
    "table",
    "tt",
    "u",
    "ul",
    "var",
];

/// With one of these, a `<font>` is HTML's and not SVG's.
const FONT_ATTRIBUTES: [&str; 3] = ["color", "face", "size"];

/// Every `tag` is in lower case.
impl Context {
    /// Whether `tag` would be an element of SVG or MathML, where none is void.
    pub fn is_foreign(self, tag: &str) -> bool {
        match self.reading {
            Reading::Svg | Reading::Math | Reading::Annotation => true,
            Reading::MathText => matches!(tag, "mglyph" | "malignmark"),
            Reading::Html | Reading::Textarea | Reading::Title => false,
        }
    }

    /// Whether tags here are shown and not obeyed.
    pub fn is_text(self) -> bool {
        matches!(self.reading, Reading::Textarea | Reading::Title)
    }

    /// Whether `tag` has the rules that HTML gives it, such as raw text.
    pub fn is_html(self, tag: &str) -> bool {
        !self.is_text() && !self.is_foreign(tag)
    }

    /// The attributes that [`Context::enter`] asks for.
    pub fn deciding_attributes(self, tag: &str) -> &'static [&'static str] {
        match tag {
            "font" if self.is_foreign(tag) => &FONT_ATTRIBUTES,
            "annotation-xml" if self.is_foreign(tag) => &["encoding"],
            _ => &[],
        }
    }

    /// The inside of an element that stands here.
    pub fn enter<'a>(
        self,
        tag: &str,
        attribute: impl Fn(&str) -> Option<&'a str>,
    ) -> Result<Context, Misplaced> {
        use Reading::*;

        if let Some(outer) = self.ends().find(|&outer| outer == tag) {
            return Err(Misplaced::Closes(outer));
        }
        let is_html_font =
            || tag == "font" && FONT_ATTRIBUTES.iter().any(|name| attribute(name).is_some());
        let holds_html = || {
            let encoding = attribute("encoding").unwrap_or_default();
            ["text/html", "application/xhtml+xml"]
                .iter()
                .any(|html| encoding.eq_ignore_ascii_case(html))
        };
        let reading = match (self.reading, tag) {
            (Textarea | Title, _) => self.reading,
            _ if !self.is_foreign(tag) => return Ok(self.enter_html(tag)),
            _ if BREAK_OUT.contains(&tag) || is_html_font() => {
                return Err(Misplaced::BreaksOut(tag.into()));
            }
            (Svg, "foreignobject" | "desc" | "title") => Html,
            (Svg, _) | (Annotation, "svg") => Svg,
            (_, "mi" | "mo" | "mn" | "ms" | "mtext") => MathText,
            (_, "annotation-xml") if holds_html() => Html,
            (_, "annotation-xml") => Annotation,
            _ => Math,
        };
        Ok(Context { reading, ..self })
    }

    /// The inside of an element that HTML's own rules read.
    pub fn enter_html(self, tag: &str) -> Context {
        let reading = match tag {
            "svg" => Reading::Svg,
            "math" => Reading::Math,
            "textarea" => Reading::Textarea,
            "title" => Reading::Title,
            _ => Reading::Html,
        };
        Context { reading, in_noscript: self.in_noscript || tag == "noscript" }
    }

    /// Whether a `<style>` or its like, of which this is the inside, has its text unescaped.
    pub fn keeps_text_raw(self) -> bool {
        self.reading == Reading::Html
    }

    /// Checks text that is written here with no escaping.
    pub fn admit(self, raw: &str) -> Result<(), Misplaced> {
        let names = |outer: &str, after_slash: &str| {
            after_slash.split_at_checked(outer.len()).is_some_and(|(name, rest)| {
                let ends_name = |byte: u8| byte.is_ascii_whitespace() || b"/>".contains(&byte);
                name.eq_ignore_ascii_case(outer) && rest.bytes().next().is_none_or(ends_name)
            })
        };
        let closed = self
            .ends()
            .find(|outer| raw.match_indices("</").any(|(at, _)| names(outer, &raw[at + 2..])));
        closed.map_or(Ok(()), |outer| Err(Misplaced::Closes(outer)))
    }

    /// The elements around that the first end tag of their name would close, whatever is open.
    fn ends(self) -> impl Iterator<Item = &'static str> {
        let around = [
            (self.reading == Reading::Textarea, "textarea"),
            (self.reading == Reading::Title, "title"),
            (self.in_noscript, "noscript"),
        ];
        around.into_iter().filter_map(|(is_open, tag)| is_open.then_some(tag))
    }
}
