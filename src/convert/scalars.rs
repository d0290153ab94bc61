//! The bridges of the types that hold no others.

use tinylinks_core::__private::{Cell, Unfit, Value, Xml};

use super::bridge::{Bridge, ToRust};
use super::from_rust::{FromRust, copied};
use super::part::Part;
use super::walk::{Inbound, Outbound, Weight};
use crate::{File, Html, Opaque};

macro_rules! own_bridges {
    ($($rust:ty),*) => {$(
        impl Bridge for $rust {
            type Rust = $rust;
        }
    )*};
}

macro_rules! from_rust {
    ($rust:ty, |$value:pat_param, $walk:pat_param| $body:expr $(, cell: $cell:expr)?) => {
        impl FromRust for $rust {
            const IS_KEPT: bool = false;

            $(
                const IS_CELL: bool = true;

                #[inline]
                fn cell($value: &$rust) -> Option<Cell<'_>> {
                    $cell
                }
            )?

            #[inline]
            fn to_value($value: &$rust, $walk: &mut Inbound) -> Option<Value> {
                $body
            }

            fn kept(rust: impl Part<$rust>, weight: &mut Weight) -> Result<Value, Unfit> {
                copied::<Self>(&rust, weight)
            }
        }
    };
}

macro_rules! to_rust {
    ($rust:ty, |$pattern:pat_param, $walk:pat_param| $body:expr) => {
        impl ToRust for $rust {
            #[inline]
            fn to_rust(value: &Value, $walk: &mut Outbound) -> Option<$rust> {
                match Some(value) {
                    Some($pattern) => $body,
                    _ => None,
                }
            }
        }
    };
}

macro_rules! integers {
    ($($rust:ty),*) => {$(
        own_bridges!($rust);
        from_rust!($rust, |&number, walk| {
            fitted(number, "int").map_or_else(|unfit| walk.fail(unfit), |int| Some(Value::Int(int)))
        }, cell: fitted_cell(number));
        to_rust!($rust, |&Value::Int(number), walk| {
            fitted(number, stringify!($rust)).map_or_else(|unfit| walk.fail(unfit), Some)
        });
    )*};
}

#[inline]
fn fitted<N: TryInto<T> + ToString + Copy, T>(number: N, into: &'static str) -> Result<T, Unfit> {
    number.try_into().map_err(|_| Unfit::Integer { number: number.to_string(), into })
}

#[inline]
fn fitted_cell(number: impl TryInto<i64>) -> Option<Cell<'static>> {
    number.try_into().ok().map(Cell::Int)
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
own_bridges!((), bool, String, File, Html, Opaque);

from_rust!((), |(), _| Some(Value::Unit));
to_rust!((), |Value::Unit, _| Some(()));

from_rust!(bool, |&truth, _| Some(Value::Bool(truth)), cell: Some(Cell::Bool(truth)));
to_rust!(bool, |&Value::Bool(truth), _| Some(truth));

from_rust!(String, |text, walk| {
    walk.weight.bytes += text.len();
    Some(Value::Str(text.as_str().into()))
}, cell: Some(Cell::Text(text)));
to_rust!(String, |Value::Str(text), _| Some(text.as_str().to_owned()));

from_rust!(File, |file, walk| {
    walk.weight.bytes += file.name().len() + file.content_type().len() + file.bytes().len();
    Some(Value::File(file.clone()))
});
to_rust!(File, |Value::File(file), _| Some(file.clone()));

from_rust!(Html, |Html(html), walk| {
    walk.weight.bytes += html.len();
    Some(Value::Xml(Xml::trusted(html.clone())))
});

to_rust!(Opaque, |value, _| Some(Opaque(value.clone())));
