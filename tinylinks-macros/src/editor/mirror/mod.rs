//! Writes what has been read as Rust. `«x»` is a name with the user's span.
//!
//! ```text
//! mod mirror {
//!     // Each local is Rust's own, and each other name is a path.
//!     mod code { fn body() { let «post»: Post; &«post»; post.fields().«title»; <Found<KEY, _, _>>::«load»; } }
//!     // Each declaration is a member of a *holder*, and each type has a *stand-in*.
//!     impl functions { #[doc = "…"] pub fn «must_own»(post: inferred) {} }
//!     impl Declares<Marker, Key<ID>> for Key<KEY> { type Holder = functions; }
//!     pub struct Post {}
//!     // Only completion sees these.
//!     mod offers { pub fn must_own(post: inferred) {} }
//! }
//! ```
//!
//! A module does not know the paths of the others. It finds a holder by a hash of the name, as
//! `sharing.rs` finds a type.

mod code;
mod holders;
mod offers;
mod support;
mod types;

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub use self::support::support;
use super::read::{Key, Names, Outline, Word, bodies};
use super::{Part, before};
use crate::carrying::Carried;
use crate::sharing::hash;
use crate::tokens::rust_name;

/// Who can find what is declared.
#[derive(Clone, Copy)]
pub enum Reach<'a> {
    /// It is inside a function, and rust-analyzer does not look there from outside.
    Program,
    Crate(&'a Carried),
}

struct Mirror<'a> {
    names: &'a Names<'a>,
    /// The items for each type that has been spelled, by its name.
    stand_ins: BTreeMap<String, TokenStream>,
}

pub fn mirror(root: &TokenStream, outline: &Outline, others: &[Part], reach: Reach) -> TokenStream {
    let known = others.iter().map(|part| (&part.outline, Some(part.id)));
    let all = Vec::from_iter([(outline, None)].into_iter().chain(known));
    let names = Names::of(&all, matches!(reach, Reach::Crate(_)));
    let mut mirror = Mirror { names: &names, stand_ins: BTreeMap::new() };
    let (code, holders) = (mirror.code(bodies(outline, &names)), mirror.holders(outline, reach));
    let (offers, stand_ins) = (offers::offers(&all, reach), mirror.stand_ins.values());
    let uses = outline.uses.iter().map(|path| import(path));
    quote! {
        #[allow(warnings)]
        const _: () = {
            #[no_implicit_prelude]
            mod mirror {
                pub use #root::__private::editor::*;
                // In a body, rust-analyzer reads `super` from the file's own module.
                mod code { use super::{self as mirror, built_ins::*, offers::*}; #code }
                pub struct Marker {}
                #holders
                #(#stand_ins)*
                mod offers { use super::inferred; #offers }
            }
            #(#uses)*
        };
    }
}

/// A `use` is Rust's too.
fn import(path: &[&Word]) -> TokenStream {
    let segments = path.iter().map(|word| match word.keyword() {
        "crate" | "self" | "super" => Ident::new(&word.text, word.span),
        _ => mentioned(word),
    });
    quote!(use #(#segments)::* as _;)
}

impl Mirror<'_> {
    /// The type that has this as a member, as a body writes it. There is none for what is surely not declared.
    fn holder(&self, key: &Key) -> Option<TokenStream> {
        let number = hash(key);
        match self.names.known.get(key) {
            Some(known) if let Some(id) = known.module => {
                Some(quote!(mirror::Found<#number, _, mirror::Key<#id>>))
            }
            Some(known) => {
                let holder = holders::holder_of(known, key);
                Some(quote!(mirror::#holder))
            }
            None if matches!(key, Key::Value(name) if support::is_built_in(name)) => None,
            None if matches!(key, Key::Type(name) if types::built_in(name).is_some()) => None,
            None => self.names.is_open.then(|| quote!(mirror::Found<#number, _, _>)),
        }
    }
}

/// The word itself, which rust-analyzer will answer for.
fn mentioned(word: &Word) -> Ident {
    rust_name(&word.text, word.span)
}

/// The same name, for which it will not.
fn repeated(word: &Word) -> Ident {
    rust_name(&word.text, before(word.span))
}

fn ours(name: &str) -> Ident {
    rust_name(name, Span::call_site())
}
