//! What the steps of an HTML literal write, and its image as bytes.

use smol_str::SmolStr;

use super::Operand;
use crate::html::{AttributeRole, Context, Encoding, Loads, Marker};
use crate::token::wire::wire;

/// A part of an HTML literal.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Nothing,
    /// The literal text of a `<script>` or its like.
    RawText(SmolStr),
    Marker(Marker),
    /// Where the child holes from here on stand.
    Context(Context),
    Content(Operand),
    Attribute {
        name: SmolStr,
        role: AttributeRole,
        value: Operand,
    },
    /// For patterns to see: the page is an element with this tag.
    OutlineTag(SmolStr),
    /// For patterns to see: it has this literal attribute.
    OutlineAttribute {
        name: SmolStr,
        value: SmolStr,
    },
}

wire!(enum Piece {
    0 => Nothing,
    1 => RawText(text),
    2 => Marker(marker),
    3 => Content(value),
    4 => Attribute { name, role, value },
    5 => OutlineTag(tag),
    6 => OutlineAttribute { name, value },
    7 => Context(context),
});

wire!(enum AttributeRole {
    0 => Plain, 1 => TrueOrFalse, 2 => Url(loads), 3 => UrlList(loads), 4 => Frames, 5 => Link,
    6 => Form { has_method, encoding }, 7 => OverriddenForm, 8 => Charset, 9 => SubmitterUrl,
    10 => Submitter, 11 => HtmxValue, 12 => HtmxTrigger,
});

wire!(enum Loads { 0 => Anything, 1 => Image });
wire!(enum Encoding { 0 => Url, 1 => Multipart });
