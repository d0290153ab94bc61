//! The procedural macros behind `tinylinks::tinylinks!` and `tinylinks::module!`. Use them through that crate.

mod bridges;
mod checks;
mod conversions;
mod errors;
mod expansion;
mod externs;
mod handles;
mod linking;
mod modules;
mod program;
mod returns;
mod shapes;
mod sharing;
mod tokens;
mod types;

use proc_macro2::{TokenStream, TokenTree};

/// Takes the path of the `tinylinks` crate, and then the program.
#[doc(hidden)]
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, program) = split_root(input);
    linking::link(root, program, Vec::new()).into()
}

/// Takes that path, the program in braces, and the modules that have been fetched for it so far.
#[doc(hidden)]
#[proc_macro]
pub fn link(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, state) = split_root(input);
    linking::resume(root, state).into()
}

/// Takes that path, the name of a module, and then its declarations.
#[doc(hidden)]
#[proc_macro]
pub fn declare(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, module) = split_root(input);
    modules::declare(root, module).into()
}

fn split_root(input: proc_macro::TokenStream) -> (Option<TokenTree>, TokenStream) {
    let mut input = TokenStream::from(input).into_iter();
    (input.next(), input.collect())
}
