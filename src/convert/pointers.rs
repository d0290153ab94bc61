//! The bridges of `Box` and `Arc`, which inside a program are what they point to.

use std::ops::Deref;
use std::sync::Arc;

use tinylinks_core::__private::{Unfit, Value};

use super::bridge::{Bridge, ToRust};
use super::containers::copied_list;
use super::from_rust::FromRust;
use super::kept::kept_list;
use super::part::{Part, within};
use super::walk::{Inbound, Outbound, Pile, Weight};

macro_rules! pointer {
    ($pointer:ident, $take:expr $(, $given:item)?) => {
        impl<B: Bridge> Bridge for $pointer<B> {
            type Rust = $pointer<B::Rust>;
        }

        impl<B: FromRust> FromRust for $pointer<B> {
            const IS_KEPT: bool = B::IS_KEPT;

            fn to_value<'a>(pointer: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
                B::to_value(pointer, walk)
            }

            fn kept(pointer: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
                B::kept(within(pointer, Deref::deref), weight)
            }

            $($given)?

            fn dismantle(pointer: Self::Rust, pile: &mut Pile) {
                $take(pointer).into_iter().for_each(|rust| B::dismantle(rust, pile));
            }
        }

        impl<B: ToRust> ToRust for $pointer<B> {
            fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
                B::to_rust(value, walk).map($pointer::new)
            }
        }
    };
}

pointer!(Box, |boxed: Box<_>| Some(*boxed));
pointer!(
    Arc,
    Arc::into_inner,
    fn given(shared: Self::Rust, weight: &mut Weight) -> Result<Value, Unfit> {
        B::kept(shared, weight)
    }
);

impl<B: Bridge> Bridge for Arc<[B]> {
    type Rust = Arc<[B::Rust]>;
}

impl<B: FromRust> FromRust for Arc<[B]> {
    fn to_value<'a>(items: &'a Self::Rust, walk: &mut Inbound<'a>) -> Option<Value> {
        copied_list::<B>(items, walk)
    }

    fn kept(items: impl Part<Self::Rust>, weight: &mut Weight) -> Result<Value, Unfit> {
        kept_list::<B>(Arc::clone(&items), weight)
    }

    fn given(items: Self::Rust, weight: &mut Weight) -> Result<Value, Unfit> {
        kept_list::<B>(items, weight)
    }
}

impl<B: ToRust> ToRust for Arc<[B]> {
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust> {
        Vec::<B>::to_rust(value, walk).map(Arc::from)
    }
}
