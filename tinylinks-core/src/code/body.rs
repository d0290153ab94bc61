//! The parameter of a route that takes the request's body.

use smol_str::SmolStr;

use crate::token::wire::wire;

#[derive(Clone, Debug)]
pub(crate) struct Body {
    /// Its place among all the parameters of the route's function.
    pub place: usize,
    pub name: SmolStr,
    /// For `#[json]`, its type and then all that this is made of. `#[body]` has none.
    pub json: Vec<JsonType>,
}

/// What some JSON must be. It names its parts by their places in one table, so it can hold itself.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "they are the types of the language")]
pub enum JsonType {
    Unit,
    Bool,
    Int {
        min: i64,
        max: i64,
    },
    String,
    /// An `extern type`, with the number of the extern that parses it.
    Text {
        name: SmolStr,
        reader: usize,
    },
    Option(usize),
    List(usize),
    Tuple(Vec<usize>),
    /// Its fields are sorted by name.
    Record {
        layout: usize,
        fields: Vec<JsonField>,
    },
    Enum(Vec<JsonVariant>),
}

/// A field of a [`JsonType::Record`].
#[derive(Clone, Debug)]
pub struct JsonField {
    /// Its key.
    pub name: SmolStr,
    /// The place of its type.
    pub of: usize,
}

/// A variant of a [`JsonType::Enum`].
#[derive(Clone, Debug)]
pub struct JsonVariant {
    /// Its string, or its key.
    pub name: SmolStr,
    /// The number of its tag.
    pub tag: usize,
    /// The place of the type under its key: `Unit` for no fields, its one field's, or a tuple of all.
    pub holds: usize,
}

wire!(struct Body { place, name, json });
wire!(struct JsonField { name, of });
wire!(struct JsonVariant { name, tag, holds });
wire!(enum JsonType {
    0 => Unit, 1 => Bool, 2 => Int { min, max }, 3 => String, 4 => Text { name, reader },
    5 => Option(inner), 6 => List(item), 7 => Tuple(fields), 8 => Record { layout, fields },
    9 => Enum(variants),
});
