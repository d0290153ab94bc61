//! What the macro expands to.

use std::sync::Arc;

use tinylinks_core::__private::{Externs, Held, Script};

use crate::Program;
use crate::convert::{ToRust, to_rust};
use crate::image::Image;

/// What an accepted program expands to.
pub fn program<B: ToRust>(
    image: &'static Image,
    externs: impl Externs + 'static,
) -> Program<B::Rust> {
    Program::new(Script::new(Held::Static(image.loaded()), Arc::new(externs)), to_rust::<B>)
}

/// Drops the error of a program that uses JSON, since the feature is on.
#[cfg(feature = "json")]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_json {
    ($($error:tt)*) => {};
}

/// Gives the error of a program that uses JSON.
#[cfg(not(feature = "json"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unless_json {
    ($($error:tt)*) => { $($error)* };
}

/// What a refused program expands to.
pub fn refused<T, const ERRORS: usize>(_: [(); ERRORS], _: impl Externs) -> Program<T> {
    unreachable!("a crate with a refused program does not build")
}
