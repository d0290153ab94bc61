//! The bridges of lists, options, results, boxes and tuples, from those of what they hold.

use tinylinks_core::__private::{List, Value, Variant};

use super::declared::variant_fields;
use super::{Bridge, FromRust, Inbound, Outbound, Pile, ToRust};

pub(super) const SLOT: usize = size_of::<Value>();

impl<B: Bridge> Bridge for Vec<B> {
    type Rust = Vec<B::Rust>;
}

impl<B: FromRust> FromRust for Vec<B> {
    fn to_value<'a>(items: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.bytes += items.len() * SLOT;
        B::to_list(items, walk).map(Value::List)
    }

    fn dismantle(items: Self::Rust, pile: &mut Pile) {
        items.into_iter().for_each(|item| B::dismantle(item, pile));
    }
}

impl<B: ToRust> ToRust for Vec<B> {
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
        let Value::List(list) = value else { return None };
        let (mut items, mut is_whole) = (Vec::new(), true);
        for item in list.iter() {
            match B::to_rust(item, walk) {
                Some(item) => items.push(item),
                None if walk.has_failed() => return None,
                None => is_whole = false,
            }
        }
        is_whole.then_some(items)
    }
}

impl<B: Bridge> Bridge for Option<B> {
    type Rust = Option<B::Rust>;
}

impl<B: FromRust> FromRust for Option<B> {
    fn to_value<'a>(option: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.bytes += SLOT;
        Some(Value::option(match option {
            Some(content) => Some(B::to_value(content, walk)?),
            None => None,
        }))
    }

    fn dismantle(option: Self::Rust, pile: &mut Pile) {
        option.into_iter().for_each(|content| B::dismantle(content, pile));
    }
}

impl<B: ToRust> ToRust for Option<B> {
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
        let Value::Option(fields) = value else { return None };
        fields.as_slice().first().map_or(Some(None), |content| B::to_rust(content, walk).map(Some))
    }
}

impl<T: Bridge, E: Bridge> Bridge for Result<T, E> {
    type Rust = Result<T::Rust, E::Rust>;
}

impl<T: FromRust, E: FromRust> FromRust for Result<T, E> {
    fn to_value<'a>(result: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.bytes += SLOT;
        Some(Value::Variant(Variant::of_result(match result {
            Ok(content) => Ok(T::to_value(content, walk)?),
            Err(error) => Err(E::to_value(error, walk)?),
        })))
    }

    fn dismantle(result: Self::Rust, pile: &mut Pile) {
        match result {
            Ok(content) => T::dismantle(content, pile),
            Err(error) => E::dismantle(error, pile),
        }
    }
}

impl<T: ToRust, E: ToRust> ToRust for Result<T, E> {
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
        match variant_fields(value, 0)? {
            (0, [content]) => T::to_rust(content, walk).map(Ok),
            (1, [error]) => E::to_rust(error, walk).map(Err),
            _ => None,
        }
    }
}

impl<B: Bridge> Bridge for Box<B> {
    type Rust = Box<B::Rust>;
}

impl<B: FromRust> FromRust for Box<B> {
    fn to_value<'a>(boxed: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        B::to_value(boxed, walk)
    }

    fn dismantle(boxed: Self::Rust, pile: &mut Pile) {
        B::dismantle(*boxed, pile);
    }
}

impl<B: ToRust> ToRust for Box<B> {
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
        B::to_rust(value, walk).map(Box::new)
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
        impl<$($field: Bridge),*> Bridge for ($($field,)*) {
            type Rust = ($($field::Rust,)*);
        }

        impl<$($field: FromRust),*> FromRust for ($($field,)*) {
            #[inline]
            fn to_value<'a>(($($variable,)*): &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
                let fields = [$($field::to_value($variable, walk)?),*];
                walk.bytes += size_of_val(&fields);
                Some(Value::Tuple(fields.into()))
            }

            fn to_list<'a>(rows: &'a [Self::Rust], walk: &mut Inbound<'a>) -> Option<List> {
                let width = [$(stringify!($field)),*].len();
                let mut cells = Vec::with_capacity(rows.len() * width);
                walk.bytes += cells.capacity() * SLOT;
                for ($($variable,)*) in rows {
                    $(cells.push($field::to_value($variable, walk)?);)*
                }
                Some(List::of_rows(cells, width))
            }

            fn dismantle(($($variable,)*): Self::Rust, pile: &mut Pile) {
                $($field::dismantle($variable, pile);)*
            }
        }

        impl<$($field: ToRust),*> ToRust for ($($field,)*) {
            fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
                let Value::Tuple(fields) = value else { return None };
                let [$($variable),*] = fields.as_slice() else { return None };
                $(let $variable = $field::to_rust($variable, walk);)*
                Some(($($variable?,)*))
            }
        }
    };
}

from_two_to_twelve!(tuple);
