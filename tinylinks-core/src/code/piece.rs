//! What the steps of an HTML literal write, and its image as bytes.

use smol_str::SmolStr;

use super::Operand;
use crate::html::{AttributeRole, Encoding, Marker};
use crate::wire::wire;

/// A part of an HTML literal.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Nothing,
    /// The literal text of a `<script>` or its like.
    RawText(SmolStr),
    Marker(Marker),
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
});

wire!(enum AttributeRole {
    0 => Plain, 1 => Url, 2 => UrlList, 3 => Link, 4 => Form { has_method, encoding },
    5 => OverriddenForm, 6 => Frames,
});

wire!(enum Encoding { 0 => Url, 1 => Multipart });
