//! Written types as Rust's, so that the fields of a value can be found.
//!
//! A signature cannot have the `_` that finds another module's holder. So it has a stand-in of the
//! type's name, whose method `fields` looks for the holder when a body calls it.

use proc_macro2::TokenStream;
use quote::quote;
use tinylinks_core::__private::interface::INTEGERS;

use super::holders::{comments, holder_of};
use super::{Mirror, mentioned, ours};
use crate::editor::read::{Key, Type, Typed, Word};
use crate::sharing::hash;

/// Its name in the support, and the number of its arguments. A pointer has no name there.
pub fn built_in(name: &str) -> Option<(&str, usize)> {
    Some(match name {
        name @ ("int" | "string" | "bool" | "unit" | "file" | "xml") => (name, 0),
        name if INTEGERS.contains(&name) => ("int", 0),
        "option" => ("option", 1),
        "result" => ("result", 2),
        "Vec" => ("list", 1),
        "Box" | "Arc" => ("", 1),
        _ => return None,
    })
}

impl Mirror<'_> {
    /// `path` leads to the mirror's own module.
    pub fn spelled(&mut self, of: &Type, path: &TokenStream) -> TokenStream {
        let (name, parts) = match of {
            Type::Inferred => ("inferred".to_owned(), &[][..]),
            Type::List(item) => ("list".to_owned(), std::slice::from_ref(&**item)),
            Type::Record(fields) => (self.record(fields), &[][..]),
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.spelled(part, path));
                return quote!((#(#parts),*));
            }
            Type::Named(name, parts) => match built_in(&name.text) {
                Some((_, arity)) if arity != parts.len() => {
                    return self.spelled(&Type::Inferred, path);
                }
                Some(("", _)) => return self.spelled(&parts[0], path),
                Some((name, _)) => (name.to_owned(), &parts[..]),
                None => (self.stand_in(name), &[][..]),
            },
        };
        let (name, parts) =
            (ours(&name), Vec::from_iter(parts.iter().map(|part| self.spelled(part, path))));
        if parts.is_empty() { quote!(#path #name) } else { quote!(#path #name<#(#parts),*>) }
    }

    pub fn fields(&mut self, fields: &[Typed]) -> TokenStream {
        let all = fields.iter().filter_map(|field| {
            let (name, comments) = (mentioned(field.name()?), comments(&field.attributes));
            let of = self.spelled(&field.of, &TokenStream::new());
            Some(quote!(#comments pub #name: #of,))
        });
        all.collect()
    }

    fn stand_in(&mut self, Word { text, .. }: &Word) -> String {
        let key = Key::Fields(text.clone());
        let (name, number) = (ours(text), hash(&key));
        let signature = match self.names.known.get(&key) {
            Some(known) if let Some(id) = known.module => {
                quote!(<M>(&self) -> Found<#number, M, Key<#id>> where Key<#number>: Declares<M, Key<#id>>)
            }
            Some(known) => {
                let holder = holder_of(known, &key);
                quote!((&self) -> #holder)
            }
            None if self.names.is_open && !is_taken(text) => {
                quote!(<M, N>(&self) -> Found<#number, M, N> where Key<#number>: Declares<M, N>)
            }
            None => return "inferred".to_owned(),
        };
        // It must not hide an item of the mirror's own.
        let name = if is_taken(text) { ours(&format!("{text}_")) } else { name };
        let items = quote!(pub struct #name {} impl #name { pub fn fields #signature { any() } });
        self.stand_ins.insert(name.to_string(), items);
        name.to_string().replace("r#", "")
    }

    /// Named by its fields. Of two that have the same names, the first stands for both.
    fn record(&mut self, fields: &[Typed]) -> String {
        let names = Vec::from_iter(fields.iter().filter_map(|field| Some(&*field.name()?.text)));
        let text = format!("record_of_{}", names.join("_").replace('$', ""));
        if !self.stand_ins.contains_key(&text) {
            let (name, fields) = (ours(&text), self.fields(fields));
            let items = quote!(pub struct #name { #fields } impl #name { pub fn fields(&self) -> Self { any() } });
            self.stand_ins.insert(text.clone(), items);
        }
        text
    }
}

fn is_taken(name: &str) -> bool {
    matches!(name, "Key" | "Found" | "Declares" | "Marker" | "M" | "N")
        || !name.starts_with(char::is_uppercase)
}
