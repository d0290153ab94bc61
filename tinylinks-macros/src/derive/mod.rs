//! `#[derive(Data)]`. It writes the `extern` declaration that the user would, as a module of its own.

mod agreement;
mod declaration;
mod field_types;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse::Parse;
use syn::{Error, Item};
use tinylinks_core::__private::{Sort, compile_module, is_punct, read};

use self::declaration::Declaration;
use crate::carrying::Carried;
use crate::editor;
use crate::errors::compile_error;
use crate::expansion::{Expansion, Role, Whereabouts};
use crate::modules::id_of;
use crate::tokens::first_span;

pub fn derive(item: TokenStream) -> TokenStream {
    let (at, trees) = (first_span(&item), without_other_attributes(item, 2));
    let declaration = match read(&trees, Item::parse) {
        Some(Item::Struct(item)) => Declaration::of_struct(&item),
        Some(Item::Enum(item)) => Declaration::of_enum(&item),
        Some(_) => return Error::new(at, "`Data` is for a struct or an enum").to_compile_error(),
        None => return Error::new(at, "this type nests too deep for `Data`").to_compile_error(),
    };
    let Declaration { name, tokens, variants, named, errors, is_generic } = declaration;
    let (id, mut compiled) = (id_of(&name, &tokens), compile_module(&name, tokens.clone()));
    let mut errors = Vec::from_iter(errors.iter().map(Error::to_compile_error));
    if let (Err(found), []) = (&compiled.image, &errors[..]) {
        errors.extend(found.iter().map(|error| compile_error(error, &compiled)));
    }
    let spacing = compiled.spacing();
    let (mut sort, mut declarations) = (Sort::Derived, tokens);
    let mut known =
        named.into_iter().map(|(name, rust)| (name, Whereabouts::Field(rust))).collect();
    // After an error its names and a bridge are still there, so that no other errors follow.
    if !errors.is_empty() {
        (sort, declarations, known) = (Sort::Refused, quote!(#name #(#variants)*), [].into());
        compiled = compile_module(&name, quote!(extern struct #name { .. }));
    }
    let expansion = Expansion::new(quote!(::tinylinks), &compiled, Role::Module { id, known });
    let rust = (!is_generic).then(|| [expansion.bridges(), expansion.findings()]);
    let rust = rust.into_iter().flatten();
    let carried = Carried { sort, id, name, declarations, spacing, brought: Vec::new() };
    let (mirror, carrier) =
        (editor::module(&expansion.root, &carried, &compiled), carried.published());
    let errors = (sort == Sort::Refused).then(|| expansion.refusal(&errors));
    quote!(#carrier const _: () = { #errors #(#rust)* }; #mirror)
}

/// On the item, and `depth` brackets into it. A long doc comment would look like deep nesting.
fn without_other_attributes(tokens: TokenStream, depth: usize) -> Vec<TokenTree> {
    let mut kept = Vec::new();
    for tree in tokens {
        match tree {
            TokenTree::Group(group) if kept.last().is_some_and(|last| is_punct(last, '#')) => {
                match group.stream().into_iter().next() {
                    Some(TokenTree::Ident(name)) if name == "tinylinks" => kept.push(group.into()),
                    _ => drop(kept.pop()),
                }
            }
            TokenTree::Group(group) if depth > 0 && group.delimiter() != Delimiter::None => {
                let inner = without_other_attributes(group.stream(), depth - 1);
                let mut copy = Group::new(group.delimiter(), inner.into_iter().collect());
                copy.set_span(group.span());
                kept.push(copy.into());
            }
            other => kept.push(other),
        }
    }
    kept
}
