//! What a bridge is, and its way to Rust.

use tinylinks_core::__private::{Unfit, Value};

use super::walk::{Outbound, Run, Weight};

/// Stands for a Rust type.
pub trait Bridge: 'static {
    /// That type. A run keeps it, and may move between threads.
    type Rust: Send + Sync + 'static;
}

/// The bridge of an extern's argument, or of a program's result.
pub trait ToRust: Bridge {
    /// It must try all of its parts, even after one gives `None`: that may only have been put off.
    fn to_rust<'a>(value: &'a Value, walk: &mut Outbound<'a>) -> Option<Self::Rust>;
}

pub(crate) type Convert<T> = fn(&Value, Option<&Run>) -> Result<T, Unfit>;

/// Only a page needs the `run`.
pub(crate) fn to_rust<B: ToRust>(value: &Value, run: Option<&Run>) -> Result<B::Rust, Unfit> {
    let mut walk = Outbound::new(run, Weight { bytes: 0, room: usize::MAX });
    B::to_rust(value, &mut walk).ok_or_else(|| walk.into_unfit())
}
