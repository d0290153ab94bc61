//! Values to and from Rust.

use std::sync::Arc;

use tinylinks_core::__private::{EventLog, List, Script, Value};

use crate::{File, Opaque};

/// The run that a value came from. Its links go on from there.
#[derive(Clone)]
pub struct Run {
    pub(crate) script: Script,
    /// A served request has none.
    pub(crate) events: Option<Arc<EventLog>>,
}

pub(crate) type Convert<T> = fn(&Value, &Run) -> Option<T>;

/// The Rust type of a program's result.
pub trait FromResult: Sized {
    fn from_result(value: &Value, run: &Run) -> Option<Self>;
}

/// The Rust type of an extern's argument or result.
pub trait Data: Sized {
    fn from_value(value: &Value) -> Option<Self>;

    /// Adds the memory that it takes to `bytes`.
    fn into_value(self, bytes: &mut usize) -> Value;

    fn into_list(items: Vec<Self>, bytes: &mut usize) -> List {
        items.into_iter().map(|item| item.into_value(bytes)).collect::<Vec<_>>().into()
    }
}

const SLOT: usize = size_of::<Value>();

macro_rules! scalars {
    ($($rust:ty: $pattern:pat => $from:expr, |$this:pat_param, $bytes:pat_param| $into:expr;)*) => {$(
        impl Data for $rust {
            #[inline]
            fn from_value(value: &Value) -> Option<Self> {
                if let $pattern = value { Some($from) } else { None }
            }

            #[inline]
            fn into_value(self, bytes: &mut usize) -> Value {
                let ($this, $bytes) = (self, bytes);
                $into
            }
        }

        impl FromResult for $rust {
            fn from_result(value: &Value, _: &Run) -> Option<Self> {
                Self::from_value(value)
            }
        }
    )*};
}

scalars! {
    (): Value::Unit => (), |(), _| Value::Unit;
    bool: Value::Bool(value) => *value, |value, _| Value::Bool(value);
    i64: Value::Int(number) => *number, |number, _| Value::Int(number);
    File: Value::File(file) => file.clone(), |file, bytes| {
        *bytes += file.bytes().len();
        Value::File(file)
    };
    String: Value::Str(text) => text.as_str().to_owned(), |text, bytes| {
        *bytes += text.len();
        Value::Str(text.into())
    };
}

fn list<T>(value: &Value, item: impl FnMut(&Value) -> Option<T>) -> Option<Vec<T>> {
    if let Value::List(list) = value { list.iter().map(item).collect() } else { None }
}

fn option<T>(value: &Value, item: impl FnOnce(&Value) -> Option<T>) -> Option<Option<T>> {
    let Value::Option(fields) = value else { return None };
    fields.as_slice().first().map_or(Some(None), |content| item(content).map(Some))
}

impl<T: Data> Data for Vec<T> {
    fn from_value(value: &Value) -> Option<Self> {
        list(value, T::from_value)
    }

    fn into_value(self, bytes: &mut usize) -> Value {
        *bytes += self.len() * SLOT;
        Value::List(T::into_list(self, bytes))
    }
}

impl<T: FromResult> FromResult for Vec<T> {
    fn from_result(value: &Value, run: &Run) -> Option<Self> {
        list(value, |item| T::from_result(item, run))
    }
}

impl<T: Data> Data for Option<T> {
    fn from_value(value: &Value) -> Option<Self> {
        option(value, T::from_value)
    }

    fn into_value(self, bytes: &mut usize) -> Value {
        *bytes += SLOT;
        Value::option(self.map(|item| item.into_value(bytes)))
    }
}

impl<T: FromResult> FromResult for Option<T> {
    fn from_result(value: &Value, run: &Run) -> Option<Self> {
        option(value, |item| T::from_result(item, run))
    }
}

/// Calls the macro `each` for every row of two to twelve fields, given as types and variables.
macro_rules! from_two_to_twelve {
    ($each:ident) => {
        from_two_to_twelve!($each: L l K k J j I i H h G g F f E e D d C c B b A a);
    };
    ($each:ident: $last_type:ident $last:ident) => {};
    ($each:ident: $first_type:ident $first:ident $($rest:tt)+) => {
        $each!($first_type $first $($rest)+);
        from_two_to_twelve!($each: $($rest)+);
    };
}

pub(crate) use from_two_to_twelve;

macro_rules! tuple {
    ($($field:ident $variable:ident)*) => {
        impl<$($field: Data),*> Data for ($($field,)*) {
            fn from_value(value: &Value) -> Option<Self> {
                let [$($variable),*] = fields(value)?;
                Some(($($field::from_value($variable)?,)*))
            }

            #[inline]
            fn into_value(self, bytes: &mut usize) -> Value {
                let ($($variable,)*) = self;
                let fields = [$($variable.into_value(bytes)),*];
                *bytes += size_of_val(&fields);
                Value::Tuple(fields.into())
            }

            fn into_list(rows: Vec<Self>, bytes: &mut usize) -> List {
                let width = [$(stringify!($field)),*].len();
                let mut cells = Vec::with_capacity(rows.len() * width);
                *bytes += cells.capacity() * SLOT;
                for ($($variable,)*) in rows {
                    $(cells.push($variable.into_value(bytes));)*
                }
                List::of_rows(cells, width)
            }
        }

        impl<$($field: FromResult),*> FromResult for ($($field,)*) {
            fn from_result(value: &Value, run: &Run) -> Option<Self> {
                let [$($variable),*] = fields(value)?;
                Some(($($field::from_result($variable, run)?,)*))
            }
        }
    };
}

fn fields<const N: usize>(value: &Value) -> Option<&[Value; N]> {
    if let Value::Tuple(fields) = value { fields.as_slice().try_into().ok() } else { None }
}

from_two_to_twelve!(tuple);

impl FromResult for Opaque {
    fn from_result(value: &Value, _: &Run) -> Option<Self> {
        Some(Opaque(value.clone()))
    }
}
