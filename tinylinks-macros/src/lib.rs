//! The procedural macros behind `tinylinks::tinylinks!`, `tinylinks::module!` and `tinylinks::Data`. Use them through that crate.

mod bridges;
mod carrying;
mod checks;
mod conversions;
mod derive;
mod editor;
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
use quote::{ToTokens, quote};

use crate::carrying::Carried;

/// Takes the path of the `tinylinks` crate, and then the program.
#[doc(hidden)]
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, program) = split_root(input);
    linking::link(root, program, &[]).into()
}

/// Takes that path, the program in braces, and what has been fetched for it so far.
#[doc(hidden)]
#[proc_macro]
pub fn link(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    resumed(input, |root, program, fetched| linking::link(root, program, &fetched))
}

/// Takes that path, the name of a module, and then its declarations.
#[doc(hidden)]
#[proc_macro]
pub fn declare(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (root, module) = split_root(input);
    modules::declare(root, module, Vec::new()).into()
}

/// Takes that path, such a module in braces, and the types that have been fetched for it.
#[doc(hidden)]
#[proc_macro]
pub fn bring(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    resumed(input, modules::declare)
}

/// Takes a name, and what a carrier of that name is to carry.
#[doc(hidden)]
#[proc_macro]
pub fn gather(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    match input.next() {
        Some(TokenTree::Ident(name)) => carrying::carrier(&name, input.collect()).into(),
        _ => misused().into(),
    }
}

///
/// A derived type is known only in its own crate, which must call this one `tinylinks`.
#[proc_macro_derive(Data, attributes(tinylinks))]
pub fn derive_data(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive::derive(input.into()).into()
}

/// Takes nothing, and under rustc gives nothing.
#[doc(hidden)]
#[proc_macro]
pub fn editor_support(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    editor::support().into()
}

fn split_root(input: proc_macro::TokenStream) -> (TokenStream, TokenStream) {
    let mut input = TokenStream::from(input).into_iter();
    (input.next().into_token_stream(), input.collect())
}

fn resumed(
    input: proc_macro::TokenStream,
    go_on: impl FnOnce(TokenStream, TokenStream, Vec<Carried>) -> TokenStream,
) -> proc_macro::TokenStream {
    let (root, state) = split_root(input);
    match &Vec::from_iter(state)[..] {
        [TokenTree::Group(own), rest @ ..] if let Some(fetched) = Carried::read_all(rest) => {
            go_on(root, own.stream(), fetched).into()
        }
        _ => misused().into(),
    }
}

fn misused() -> TokenStream {
    quote!(::core::compile_error! { "only `use` can call on a TinyLinks module" })
}
