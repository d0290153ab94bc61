//! Has rustc see that a derived type and a program mean the same type by the name of a field's.
//!
//! The checker goes by that name, but the field is converted by the declaration of its own Rust type.
//! A crate may have two types of one name.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use tinylinks_core::__private::Sort;
use tinylinks_core::__private::interface::{DeclaredType, RustType};

use crate::expansion::{Expansion, Role, Whereabouts};
use crate::sharing::hash;
use crate::tokens::ours_at;

impl Expansion<'_> {
    /// In a derived type: who declares each type that it names.
    pub fn findings(&self) -> TokenStream {
        let (Role::Module { id, known }, private) = (&self.role, &self.private) else {
            return TokenStream::new();
        };
        let all = known.iter().filter_map(|(name, whereabouts)| {
            let Whereabouts::Field(rust) = whereabouts else { return None };
            let (key, named) = (hash((id, name)), self.as_named(name, rust));
            Some(quote! {
                impl #private::Finding<__TinylinksFinding> for #private::Hashed<#key> {
                    const DECLARER: ::core::primitive::u64 = #named::DECLARER;
                }
            })
        });
        quote!(pub struct __TinylinksFinding; #(#all)*)
    }

    /// In a program: that each of those is the declarer that it has.
    pub fn agreements(&self) -> TokenStream {
        let (Role::Host { parts }, Ok(_)) = (&self.role, &self.compiled.image) else {
            return TokenStream::new();
        };
        let (interface, own) = (&self.compiled.interface, self.id());
        let all = interface.types.iter().filter_map(|each| {
            let (id, sort) = parts[interface.module_of(each.token)?];
            (sort == Sort::Derived).then(|| self.agreement(each, id, own))
        });
        all.collect()
    }

    fn agreement(&self, derived: &DeclaredType, id: u64, program: u64) -> TokenStream {
        let (private, types) = (&self.private, &self.compiled.interface.types);
        let mut named = BTreeMap::new();
        for field in derived.fields() {
            for part in field.rust.walk() {
                if let RustType::Declared(index) = *part {
                    named.entry(index).or_insert(field.span.first);
                }
            }
        }
        named.retain(|&index, _| types[index].token != derived.token);
        let all = named.into_iter().map(|(index, field)| {
            let DeclaredType { name, token, .. } = &types[index];
            let (key, declarer) = (hash((id, name.as_str())), self.other_module(*token));
            let declarer = declarer.unwrap_or(program);
            let problem =
                format!("the program has another type named `{name}` than this field has");
            quote_spanned! {ours_at(self.span(field))=>
                const _: () = ::core::assert!(
                    <#private::Hashed<#key> as #private::Finding<_>>::DECLARER == #declarer,
                    #problem
                );
            }
        });
        all.collect()
    }
}
