//! What the macro builds the bridges of `extern` structs, enums and types from.

use std::fmt::{Display, Write};
use std::marker::PhantomData;
use std::str::FromStr;

use tinylinks_core::__private::{Unfit, Value};

use super::walk::{Inbound, Outbound, SLOT};
use crate::image::Image;

/// `T`, by way of a constant whose body holds a declaration against it.
///
/// If that body has an error, rustc takes the type for unknown and says nothing of the code that
/// uses it. So a declaration that does not fit is one error, however many conversions it breaks.
pub struct Checked<T, const CHECK: usize>(PhantomData<T>);

/// Gives the type in a [`Checked`].
pub trait Passed {
    /// That type.
    type Rust;
}

impl<T> Passed for Checked<T, 0> {
    type Rust = T;
}

/// Only the type `Declared` itself.
#[diagnostic::on_unimplemented(
    message = "this field is declared as `{Declared}`, but in Rust it is `{Self}`",
    label = "not the type that the field has in Rust"
)]
pub trait DeclaredAs<Declared> {}

#[diagnostic::do_not_recommend]
impl<T> DeclaredAs<T> for T {}

/// Holds a field against its declared type. As a plain mismatch, it would get advice on converting a value.
pub fn field<Declared, Real: DeclaredAs<Declared>>(_: &Real) {}

/// The same, as the field of a struct that is only checked, and never made.
pub fn any<Declared, Real: DeclaredAs<Declared>>() -> Real {
    unreachable!("a check does not run")
}

/// What an `extern type` must be. `name` is what the program calls it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an `extern type`",
    label = "this needs both `Display` and `FromStr`",
    note = "a program holds it as its text; for one with fields, write `extern struct` or `extern enum`"
)]
pub trait Textual: Sized {
    /// Prints it.
    fn to_text(&self, name: &'static str, walk: &mut Inbound) -> Option<Value>;

    /// Parses one.
    fn from_text(value: &Value, name: &'static str, walk: &mut Outbound) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Display + FromStr> Textual for T {
    fn to_text(&self, name: &'static str, walk: &mut Inbound) -> Option<Value> {
        let mut text = String::new();
        if write!(text, "{self}").is_err() {
            return walk.fail(Unfit::Unprinted(name));
        }
        walk.weight.bytes += text.len();
        Some(Value::Str(text.into()))
    }

    fn from_text(value: &Value, name: &'static str, walk: &mut Outbound) -> Option<T> {
        let Value::Str(text) = value else { return None };
        text.parse().ok().or_else(|| walk.fail(Unfit::Unparsed(name)))
    }
}

impl Inbound<'_> {
    /// A record of the layout with this number. Its `values` are in the order of their names.
    #[inline]
    pub fn record<const N: usize>(
        &mut self,
        image: &Image,
        layout: usize,
        values: [Value; N],
    ) -> Value {
        self.weight.bytes += (N + 1) * SLOT;
        image.loaded().record(layout, values.into())
    }

    /// A variant of the tag with this number.
    #[inline]
    pub fn variant<const N: usize>(
        &mut self,
        image: &Image,
        tag: usize,
        values: [Value; N],
    ) -> Value {
        self.weight.bytes += (N + 1) * SLOT;
        image.loaded().variant(tag, values.into())
    }
}

/// The fields of a record, in the order of their names.
pub fn record_fields(value: &Value) -> Option<&[Value]> {
    if let Value::Record(record) = value.plain() { Some(record.values()) } else { None }
}

/// The place of a variant in its enum, whose first tag has this number, and its fields.
pub fn variant_fields(value: &Value, first_tag: usize) -> Option<(usize, &[Value])> {
    if let Value::Variant(variant) = value {
        Some((variant.number().checked_sub(first_tag)?, variant.values()))
    } else {
        None
    }
}
