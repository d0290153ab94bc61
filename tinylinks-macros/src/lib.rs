//! The procedural macro behind `tinylinks::tinylinks!`. Use it through that crate.

mod errors;
mod expand;
mod externs;

use proc_macro2::TokenStream;
use tinylinks_core::__private::compile;

/// Takes the path of the `tinylinks` crate, and then the program.
#[doc(hidden)]
#[proc_macro]
pub fn program(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut input = TokenStream::from(input).into_iter();
    let paths = expand::Paths::new(input.next());
    let compiled = compile(input.collect());
    let externs = externs::bind(&compiled, &paths);
    match &compiled.image {
        Ok(image) => expand::program(image, compiled.result.as_ref(), &externs, &paths),
        Err(errors) => errors::stand_in(errors, &compiled, &externs, &paths),
    }
    .into()
}
