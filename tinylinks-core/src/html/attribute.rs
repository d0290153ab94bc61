//! What a browser does with an attribute's value.

use super::Encoding;

/// How a computed value is to be treated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AttributeRole {
    Plain,
    /// A `bool` is spelled out, where elsewhere it says whether the attribute is there.
    TrueOrFalse,
    Url(Loads),
    /// URLs and their sizes, between white space or commas.
    UrlList(Loads),
    /// The values of an SVG animation, between semicolons.
    Frames,
    /// The `href` of an `<a>`, or any `hx-get`: a URL or a link.
    Link,
    /// The `action` or the `hx-post` of a `<form>`: a URL or a form.
    Form {
        /// Whether the element already says `method="post"`.
        has_method: bool,
        /// Its `enctype`, which must then be the form's own.
        encoding: Option<Encoding>,
    },
    /// The same, where the element asks to be sent in a way that a form cannot be.
    OverriddenForm,
    /// The `accept-charset` of a `<form>`.
    Charset,
    /// A button's `formaction`.
    SubmitterUrl,
    /// A button's `formmethod` or `formenctype`.
    Submitter,
    /// htmx runs it if it starts with `js:`.
    HtmxValue,
    /// htmx runs the filters in it.
    HtmxTrigger,
}

/// What a browser may make of the thing that a URL names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Loads {
    Anything,
    Image,
}

impl AttributeRole {
    /// The `action` of an element that says nothing of how it is sent.
    pub const BARE_FORM: AttributeRole = AttributeRole::Form { has_method: false, encoding: None };

    /// That of text in the attribute `name`. Where htmx takes a link or a form, text can be script.
    #[cfg(feature = "run")]
    pub fn of_text(self, name: &str) -> AttributeRole {
        use AttributeRole::*;

        match self {
            Link | Form { .. } | OverriddenForm if is_for_htmx(name) => HtmxValue,
            _ => self,
        }
    }
}

/// Those of a `<form>` that can take a form.
#[cfg(feature = "check")]
pub(crate) const FORM_ATTRIBUTES: [&str; 3] = ["action", "hx-post", "data-hx-post"];

/// Of an attribute that takes a link or a form. The others are `href` and `action`.
#[cfg(feature = "run")]
pub(crate) fn is_for_htmx(name: &str) -> bool {
    name.bytes().any(|byte| byte == b'-')
}

/// `None` if the value would be run as code. Both names are in lower case.
pub(crate) fn attribute_role(tag: &str, name: &str) -> Option<AttributeRole> {
    use AttributeRole::*;

    if ["on", "x-", "@", ":"].iter().any(|prefix| name.starts_with(prefix)) {
        return None;
    }
    if let Some(name) = name.strip_prefix("data-").unwrap_or(name).strip_prefix("hx-") {
        return htmx_role(tag, name);
    }
    Some(match (tag, name) {
        (_, "style" | "srcdoc") | ("script", "src" | "href" | "xlink:href") => return None,
        // An SVG animation can write its values into any attribute, `href` among them.
        ("animate" | "set", "attributename") => return None,
        ("animate" | "set", "to" | "from" | "by") => Url(Loads::Anything),
        ("animate" | "set", "values") => Frames,
        ("a", "href") => Link,
        ("form", "action") => AttributeRole::BARE_FORM,
        ("form", "accept-charset") => Charset,
        (_, "formaction") => SubmitterUrl,
        (_, "formmethod" | "formenctype") => Submitter,
        ("img" | "input", "src")
        | ("video", "poster")
        | ("image" | "feimage", "href" | "xlink:href")
        | ("body" | "table" | "thead" | "tbody" | "tfoot" | "tr" | "td" | "th", "background") => {
            Url(Loads::Image)
        }
        ("img" | "source", "srcset") | ("link", "imagesrcset") => UrlList(Loads::Image),
        ("object", "data" | "codebase")
        | (_, "href" | "xlink:href" | "src" | "action" | "poster" | "cite")
        | (_, "background" | "manifest" | "longdesc") => Url(Loads::Anything),
        (_, "srcset" | "imagesrcset" | "ping") => UrlList(Loads::Anything),
        _ if is_true_or_false(tag, name) => TrueOrFalse,
        _ => Plain,
    })
}

/// Whether a `<link>` with this `rel` loads an image and nothing else.
pub(crate) fn is_icon(rel: &str) -> bool {
    let rel = rel.to_ascii_lowercase();
    let mut kinds = rel.split_ascii_whitespace();
    rel.contains("icon")
        && kinds.all(|kind| matches!(kind, "icon" | "shortcut" | "apple-touch-icon"))
}

fn is_true_or_false(tag: &str, name: &str) -> bool {
    const ARIA: [&str; 17] = [
        "atomic",
        "busy",
        "checked",
        "current",
        "disabled",
        "expanded",
        "grabbed",
        "haspopup",
        "hidden",
        "invalid",
        "modal",
        "multiline",
        "multiselectable",
        "pressed",
        "readonly",
        "required",
        "selected",
    ];
    match name {
        "contenteditable" | "draggable" | "spellcheck" | "writingsuggestions" => true,
        "data-turbo" | "data-turbo-prefetch" => true,
        // Those of SVG and MathML. A custom element may mean something else by these words.
        "externalresourcesrequired" | "focusable" | "preservealpha" => !tag.contains('-'),
        "accent" | "accentunder" | "displaystyle" | "fence" | "largeop" | "movablelimits"
        | "separator" | "stretchy" | "symmetric" => tag.starts_with('m') && !tag.contains('-'),
        _ => name.strip_prefix("aria-").is_some_and(|state| ARIA.contains(&state)),
    }
}

pub(crate) fn is_attribute_name(name: &str) -> bool {
    let ends_name = |c: char| c.is_whitespace() || c.is_control() || "\"'<>/=&".contains(c);
    !name.is_empty() && !name.contains(ends_name)
}

/// `name` is what follows `hx-`. `None` if any value would be run.
fn htmx_role(tag: &str, name: &str) -> Option<AttributeRole> {
    // `hx-vals:inherited` is read as `hx-vals` is.
    Some(match name.split_once(':').map_or(name, |(base, _)| base) {
        _ if name.starts_with("on") => return None,
        _ if name == "get" => AttributeRole::Link,
        _ if name == "post" && tag == "form" => AttributeRole::BARE_FORM,
        "vars" | "live" => return None,
        "trigger" => AttributeRole::HtmxTrigger,
        "vals" | "headers" | "request" | "confirm" | "action" => AttributeRole::HtmxValue,
        "get" | "post" | "put" | "patch" | "delete" | "query" => AttributeRole::HtmxValue,
        "boost" | "history" | "push-url" | "replace-url" | "validate" => AttributeRole::TrueOrFalse,
        _ => AttributeRole::Plain,
    })
}
