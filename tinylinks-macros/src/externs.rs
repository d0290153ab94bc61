//! The Rust side of externs.
//!
//! Each of the user's expressions is passed to a function whose bounds spell
//! out the declared types. So a closure needs no annotations, and a type that
//! does not fit is reported at the expression.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use tinylinks_core::__private::{Compiled, ExternKind, interface::Signature};

use crate::expand::Paths;

/// An array with one `Extern` for each declaration.
pub fn bind(compiled: &Compiled, paths: &Paths) -> TokenStream {
    let rust = &compiled.origins.rust;
    let all = compiled.externs.iter().filter_map(|signature| {
        let index = rust.binary_search_by_key(&signature.rust, |entry| entry.0).ok()?;
        let (binder, expression) = (binder(signature, paths), &rust[index].1);
        // rustc blames the callee for a wrong result, so that must be where the expression is.
        let first = expression.clone().into_iter().next()?.span();
        let last = compiled.origins.spans[signature.rust as usize];
        let binder = placed(binder, first);
        let bind = (signature.kind != ExternKind::Var).then(|| placed(quote!(.bind()), last));
        Some(quote_spanned!(Span::call_site().located_at(last)=> #binder(#expression) #bind))
    });
    let private = &paths.private;
    quote!({
        use #private::Fallible as _;
        [#(#all),*]
    })
}

/// `tokens`, reported at `place` but resolved as before.
fn placed(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    moved.collect()
}

fn binder(signature: &Signature, paths: &Paths) -> TokenStream {
    let private = &paths.private;
    let result = paths.of_type(&signature.result.rust);
    let parameters: Vec<_> =
        signature.parameters.iter().map(|parameter| paths.of_type(&parameter.of.rust)).collect();
    let function = match signature.kind {
        ExternKind::Var => return quote!(#private::variable::<#result>),
        ExternKind::Fun => quote!(function),
        ExternKind::AsyncFun => quote!(async_function),
    };
    quote!(#private::Signature::<(#(#parameters,)*), #result>::#function)
}
