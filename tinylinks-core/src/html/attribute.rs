//! What a browser does with an attribute's value.

use super::TOKEN_FIELD;
use crate::code::LabelKind;

/// How a computed value is to be treated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AttributeRole {
    Plain,
    Url,
    /// URLs and their sizes, between white space or commas.
    UrlList,
    /// The values of an SVG animation, between semicolons.
    Frames,
    /// The `href` of an `<a>`: a URL or a link.
    Link,
    /// The `action` of a `<form>`: a URL or a form.
    Form {
        /// Whether the element already says `method="post"`.
        has_method: bool,
        /// Its `enctype`, which must then be the form's own.
        encoding: Option<Encoding>,
    },
    /// The same, where the element asks to be sent in a way that a form cannot be.
    OverriddenForm,
}

/// The ways in which a form can be sent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Encoding {
    Url,
    Multipart,
}

impl Encoding {
    pub fn of_labels(mut kinds: impl Iterator<Item = LabelKind>) -> Encoding {
        if kinds.any(LabelKind::takes_files) { Encoding::Multipart } else { Encoding::Url }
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

impl AttributeRole {
    /// The `action` of an element that says nothing of how it is sent.
    pub const BARE_FORM: AttributeRole = AttributeRole::Form { has_method: false, encoding: None };
}

/// `None` if the value would be run as code. Both names are in lower case.
pub(crate) fn attribute_role(tag: &str, name: &str) -> Option<AttributeRole> {
    const CODE_PREFIXES: [&str; 6] = ["on", "hx-on", "data-hx-on", "x-", "@", ":"];
    if CODE_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
        return None;
    }
    Some(match (tag, name) {
        (_, "style" | "srcdoc") | ("script", "src" | "href" | "xlink:href") => return None,
        // An SVG animation can write its values into any attribute, `href` among them.
        ("animate" | "set", "attributename") => return None,
        ("animate" | "set", "to" | "from" | "by") => AttributeRole::Url,
        ("animate" | "set", "values") => AttributeRole::Frames,
        ("a", "href") => AttributeRole::Link,
        ("form", "action") => AttributeRole::BARE_FORM,
        ("object", "data" | "codebase") => AttributeRole::Url,
        (_, "href" | "xlink:href" | "src" | "action" | "formaction" | "poster" | "cite")
        | (_, "background" | "manifest" | "longdesc") => AttributeRole::Url,
        (_, "srcset" | "imagesrcset" | "ping") => AttributeRole::UrlList,
        _ => AttributeRole::Plain,
    })
}

/// Whether this attribute of a form's descendant would keep the form's token
/// from arriving. `name` is in lower case; `value` is `None` if it is computed.
pub(crate) fn overrides_form(name: &str, value: Option<&str>) -> bool {
    matches!(name, "formaction" | "formmethod" | "formenctype")
        || (name == "name" && value == Some(TOKEN_FIELD))
}

pub(crate) fn is_attribute_name(name: &str) -> bool {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || "\"'<>/=&".contains(c);
    !name.is_empty() && !name.contains(ends_name)
}
