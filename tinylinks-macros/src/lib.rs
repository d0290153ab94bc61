//! The procedural macro behind `tinylinks::tinylinks!`. Use it through that crate.

mod bridges;
mod checks;
mod errors;
mod expand;
mod externs;
mod handles;
mod returns;
mod types;

use proc_macro2::TokenStream;
use tinylinks_core::__private::compile;

/// Takes the path of the `tinylinks` crate, and then the program.
#[doc(hidden)]
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let root = input.next();
    expand::Expansion::new(root, &compile(input.collect())).program().into()
}
