//! What follows `extern use`: the names of Rust's variables, perhaps with their types.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Token, Type};

use super::read::read;

/// One name in an `extern use`.
pub struct Handle {
    /// The variable.
    pub name: Ident,
    /// Its Rust type, if that is written.
    pub of: Option<Type>,
}

impl Handle {
    /// Its name, without any `r#`.
    pub fn text(&self) -> String {
        self.name.unraw().to_string()
    }

    fn parse(input: ParseStream) -> syn::Result<Handle> {
        let name = Ident::parse_any(input)?;
        let of = input.parse::<Option<Token![:]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Handle { name, of })
    }
}

/// `a, b: Type`, unless `trees` are anything else.
pub(crate) fn handles(trees: &[TokenTree]) -> Option<Vec<Handle>> {
    let all = read(trees, |input: ParseStream| input.parse_terminated(Handle::parse, Token![,]))?;
    Some(all.into_iter().collect())
}
