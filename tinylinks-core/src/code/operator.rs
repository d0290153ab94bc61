//! What steps build, test and compute, and their images as bytes.

use super::{Constant, FieldId, RecordId, VariantId};
use crate::token::wire::wire;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Constructor {
    Tuple,
    List,
    Cons,
    Some,
    Succ,
    String,
    Text,
    /// Always with attributes.
    Elem,
    /// Its fields are in the order of their names. Never a `Case`: a pattern reads each field.
    Record(RecordId),
    Variant(VariantId),
    /// Only the types tell its value from what it holds. Its tag gives it a name.
    Newtype(VariantId),
}

/// What a pattern asks of the outside of a value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Case {
    Is(Constant),
    /// Never `List`: a list pattern is a row of `Cons`.
    Built(Constructor),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Unary {
    Negate,
    Not,
    IntToString,
    StringToInt,
    Length,
    Trim,
    Strlen,
    IsLocal,
    Lowercase,
    ToString,
    Json,
    /// Of a record or a file.
    Field(FieldId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    Append,
    Split,
    Join,
    Range,
    /// Whether the text on the right starts with that on the left.
    StartsWith,
    EndsWith,
    /// The record on the left, with the value on the right in this field.
    With(FieldId),
}

wire!(enum Constructor {
    0 => Tuple, 1 => List, 2 => Cons, 3 => Some, 4 => Succ, 5 => String, 6 => Text, 7 => Elem,
    8 => Record(id), 9 => Variant(id), 10 => Newtype(id),
});

wire!(enum Unary {
    0 => Negate, 1 => Not, 2 => IntToString, 3 => StringToInt, 4 => Length, 5 => Trim, 6 => Strlen,
    7 => Field(id), 8 => IsLocal, 9 => Lowercase, 10 => ToString, 11 => Json,
});

wire!(enum Binary {
    0 => Add, 1 => Subtract, 2 => Multiply, 3 => Divide, 4 => Remainder,
    5 => Less, 6 => LessOrEqual, 7 => Greater, 8 => GreaterOrEqual,
    9 => Equal, 10 => NotEqual, 11 => Append, 12 => Split, 13 => Join, 14 => Range, 15 => With(id),
    16 => StartsWith, 17 => EndsWith,
});

wire!(enum Case { 0 => Is(constant), 1 => Built(constructor) });
