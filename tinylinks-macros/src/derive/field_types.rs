//! The type of a field, as TinyLinks writes it.
//!
//! A macro sees only names. rustc then holds what is made of them against the real types.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{GenericArgument, Path, PathArguments, Type, TypePath};
use tinylinks_core::__private::interface::INTEGERS;

use super::declaration::Declaration;
use crate::tokens::first_span;

const HIDE: &str = "keep it from programs with `#[tinylinks(hidden)]`";

impl Declaration {
    pub(super) fn field_type(&mut self, of: &Type) -> TokenStream {
        match of {
            Type::Group(inner) => self.field_type(&inner.elem),
            Type::Paren(inner) => self.field_type(&inner.elem),
            // TinyLinks has no tuple of one.
            Type::Tuple(tuple) if tuple.elems.len() != 1 => {
                let parts = tuple.elems.iter().map(|part| self.field_type(part));
                quote_spanned!(tuple.paren_token.span=> (#(#parts),*))
            }
            Type::Path(TypePath { qself: None, path, .. }) => self.path_type(path),
            Type::Reference(_) => {
                self.unfit(of, "make it an owned type, such as `String` or `Vec`")
            }
            Type::Array(_) | Type::Slice(_) => self.unfit(of, "make it a `Vec`"),
            _ => self.unfit(of, "give it a type that has a name"),
        }
    }

    fn path_type(&mut self, path: &Path) -> TokenStream {
        let Some(last) = path.segments.last() else { return TokenStream::new() };
        let (name, at) = (&last.ident, first_span(&path.to_token_stream()));
        let arguments = arguments(path);
        let is_bare = path.segments.len() == 1;
        let is_ours = is_bare || path.segments[0].ident == "tinylinks";
        match (name.unraw().to_string().as_str(), &arguments[..]) {
            (word, _) if is_bare && (word == "Self" || *name == self.name) => self.itself(path),
            (word, []) if word == "bool" || INTEGERS.contains(&word) => name.to_token_stream(),
            ("String", []) => quote_spanned!(at=> string),
            ("File", []) if is_ours => quote_spanned!(at=> file),
            ("Html", []) if is_ours => quote_spanned!(at=> xml),
            ("Vec", [item]) => self.holding(item, |item| quote_spanned!(at=> [#item])),
            ("Option", [item]) => self.holding(item, |item| quote_spanned!(at=> option<#item>)),
            ("Result", [ok, err]) => {
                let (ok, err) = (self.field_type(ok), self.field_type(err));
                quote_spanned!(at=> result<#ok, #err>)
            }
            ("Arc", [Type::Slice(slice)]) => {
                self.holding(&slice.elem, |item| quote_spanned!(at=> Arc<[#item]>))
            }
            ("Arc", [Type::Path(inner)]) if let Some(item) = item_of_vec(&inner.path) => {
                self.holding(item, |item| quote_spanned!(at=> Arc<Vec<#item>>))
            }
            ("Box" | "Arc", [inner]) => {
                self.holding(inner, |inner| quote_spanned!(at=> #name<#inner>))
            }
            ("str" | "Cow", _) => self.unfit(path, "make it a `String`"),
            ("HashMap" | "BTreeMap", [_, _, ..]) => self.unfit(path, "make it a `Vec` of pairs"),
            ("HashSet" | "BTreeSet" | "VecDeque", [_, ..]) => self.unfit(path, "make it a `Vec`"),
            // Such as `crate::Post` in `Post`. rustc sees that it is the same.
            _ if *name == self.name => self.itself(path),
            (word, _) => {
                self.named.entry(word.to_owned()).or_insert_with(|| path.to_token_stream());
                name.to_token_stream()
            }
        }
    }

    fn holding(
        &mut self,
        inner: &Type,
        outer: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        outer(self.field_type(inner))
    }

    fn itself(&mut self, path: &Path) -> TokenStream {
        if self.variants.is_empty() {
            let help = format!("go through an enum, or {HIDE}");
            self.refuse(
                path,
                format!("a struct that derives `Data` cannot hold itself\nhelp: {help}"),
            );
        }
        let mut name = self.name.clone();
        name.set_span(first_span(&path.to_token_stream()));
        quote!(#name)
    }

    fn unfit(&mut self, of: impl ToTokens, remedy: &str) -> TokenStream {
        self.refuse(of, format!("TinyLinks has no such type\nhelp: {remedy}, or {HIDE}"));
        TokenStream::new()
    }
}

/// The types in the angle brackets at its end.
fn arguments(path: &Path) -> Vec<&Type> {
    let Some(PathArguments::AngleBracketed(all)) = path.segments.last().map(|last| &last.arguments)
    else {
        return Vec::new();
    };
    let types = all.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(of) => Some(of),
        _ => None,
    });
    types.collect()
}

fn item_of_vec(path: &Path) -> Option<&Type> {
    arguments(path).pop().filter(|_| path.segments.last().is_some_and(|last| last.ident == "Vec"))
}
