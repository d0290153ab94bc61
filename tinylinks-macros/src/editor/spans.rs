//! Keeps the tokens of an extern's Rust answering for themselves alone.
//!
//! rust-analyzer takes each token of an expansion whose span covers the cursor for what is under it.
//! An empty span covers nothing, and still has an error shown at the right place.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use tinylinks_core::__private::Span as Tokens;
use tinylinks_core::__private::interface::Signature;

use super::is_running;
use crate::expansion::Expansion;

/// For a token of ours that is reported at `place`.
pub fn before(place: Span) -> Span {
    if is_running() { place.unwrap().start().into() } else { place }
}

/// The same, for the last of several.
pub fn after(place: Span) -> Span {
    if is_running() { place.unwrap().end().into() } else { place }
}

/// Statements for an extern's block that name its `parameters` wherever its clauses do. So a
/// parameter that is renamed from inside the block is renamed there too.
pub fn mentions_in_clauses(
    expansion: &Expansion,
    signature: &Signature,
    parameters: &[Ident],
) -> TokenStream {
    let (true, Some(last)) = (is_running(), signature.parameters.last()) else {
        return TokenStream::new();
    };
    let text = |token| expansion.compiled.quoted(Tokens { first: token, last: token });
    let first = last.of.span.last.max(signature.result.span.last) + 1;
    let mentions = (first..signature.rust).filter_map(|token| {
        let word = text(token);
        let is_parameter = parameters.iter().any(|each| *each == word) && text(token - 1) != ".";
        is_parameter.then(|| expansion.name(&word, token))
    });
    quote!(#(let _ = &#mentions;)*)
}
