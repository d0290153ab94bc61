//! The bridges of lists, options, results and tuples, from those of what they hold.

use tinylinks_core::__private::{Shape, Unfit, Value, Variant};

use super::bridge::{Bridge, ToRust};
use super::declared::variant_fields;
use super::from_rust::{FromRust, Visitor, copied};
use super::kept::{kept_list, kept_row};
use super::part::{Part, ok, some, within};
use super::walk::{Inbound, Outbound, Pile, SLOT, Weight};

impl<B: Bridge> Bridge for Vec<B> {
    type Rust = Vec<B::Rust>;
}

pub(super) fn copied_list<'a, B: FromRust>(
    items: &'a [B::Rust],
    walk: &mut Inbound<'a>,
) -> Option<Value> {
    walk.weight.bytes += items.len() * SLOT;
    let mut values = Vec::with_capacity(items.len());
    for item in items {
        walk.has_room()?;
        values.push(B::to_value(item, walk)?);
    }
    Some(Value::List(values.into()))
}

/// Keeping a list that is in a row takes more than copying this many cells.
const FEW: usize = 8;

impl<B: FromRust> FromRust for Vec<B> {
    #[inline]
    fn copy_few(own: &Self::Rust, items: &mut Vec<Value>) -> bool {
        let is_few = own.len() <= FEW && own.iter().all(|item| B::cell(item).is_some());
        if is_few {
            own.iter().filter_map(B::cell).for_each(|cell| items.push(cell.to_value()));
        }
        is_few
    }

    fn to_value<'a>(items: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        copied_list::<B>(items, walk)
    }

    fn kept(items: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
        kept_list::<B>(within(items, Vec::as_slice), weight)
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
    const IS_KEPT: bool = B::IS_KEPT;

    fn to_value<'a>(option: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.weight.bytes += SLOT;
        Some(Value::option(match option {
            Some(content) => Some(B::to_value(content, walk)?),
            None => None,
        }))
    }

    fn kept(option: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
        weight.bytes += SLOT;
        let content = option.is_some().then(|| B::kept(within(option, some), weight));
        Ok(Value::option(content.transpose()?))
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
    const IS_KEPT: bool = T::IS_KEPT;

    fn to_value<'a>(result: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        walk.weight.bytes += SLOT;
        Some(Value::Variant(Variant::of_result(match result {
            Ok(content) => Ok(T::to_value(content, walk)?),
            Err(error) => Err(E::to_value(error, walk)?),
        })))
    }

    fn kept(result: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
        weight.bytes += SLOT;
        Ok(Value::Variant(Variant::of_result(match &*result {
            Ok(_) => Ok(T::kept(within(result, ok), weight)?),
            Err(error) => Err(copied::<E>(error, weight)?),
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
            fn shape() -> Shape {
                Shape::Tuple([$(stringify!($field)),*].len())
            }

            #[inline(always)]
            fn fields<'a>(($($variable,)*): &'a Self::Rust, visitor: &mut impl Visitor<'a>) {
                $(visitor.field::<$field>($variable);)*
            }

            fn kept(row: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
                kept_row::<Self>(row, weight)
            }

            fn dismantle(($($variable,)*): Self::Rust, pile: &mut Pile) {
                $($field::dismantle($variable, pile);)*
            }
        }

        impl<$($field: ToRust),*> ToRust for ($($field,)*) {
            fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
                let Value::Tuple(fields) = value.plain() else { return None };
                let [$($variable),*] = fields.as_slice() else { return None };
                $(let $variable = $field::to_rust($variable, walk);)*
                Some(($($variable?,)*))
            }
        }
    };
}

from_two_to_twelve!(tuple);
