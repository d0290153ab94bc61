//! The methods by which a bridge copies a value from Rust, makes one for Rust, and drops one.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use tinylinks_core::__private::interface::{DeclaredType, Definition};

use crate::expansion::{Expansion, Spelling};
use crate::shapes::Shape;

impl Expansion<'_> {
    pub fn to_value(&self, declared: &DeclaredType, rust: &Ident) -> TokenStream {
        let (private, name, image) = (&self.private, declared.name.as_str(), self.image());
        let arm = |(tag, shape): (usize, &Shape)| {
            let (bridges, variables) = (self.bridges_in(shape), shape.variables());
            let (pattern, first) =
                (shape.filled(|variable| quote!(ref #variable)), self.first_tag(declared));
            let in_record = shape.record.as_ref().map(
                |(_, layout)| quote!(let __values = [__walk.record(#image, #layout, __values)];),
            );
            quote!(#pattern => {
                let __values = [#(<#bridges as #private::FromRust>::to_value(#variables, __walk)?),*];
                #in_record
                ::core::option::Option::Some(__walk.variant(#image, #first + #tag, __values))
            })
        };
        let body = match &declared.definition {
            Definition::Text => {
                quote!(<#rust as #private::Textual>::to_text(__rust, #name, __walk))
            }
            Definition::Newtype { held, .. } => {
                let held = self.spelled(&held.rust, Spelling::Bridge);
                quote!(<#held as #private::FromRust>::to_value(&__rust.0, __walk))
            }
            Definition::Struct(_) => quote!(__walk.row::<Self>(__rust)),
            Definition::Enum(_) => {
                let shapes = Shape::all_of(self, declared, rust);
                let arms = shapes.iter().enumerate().map(arm);
                let others = declared
                    .is_partial
                    .then(|| quote!(_ => __walk.fail(#private::Unfit::UndeclaredVariant(#name))));
                quote!(match *__rust { #(#arms)* #others })
            }
        };
        let body = without_recursion(declared, body);
        quote! {
            fn to_value<'a>(__rust: &'a #rust, __walk: &mut #private::Inbound<'a>)
                -> ::core::option::Option<#private::Value> { #body }
        }
    }

    pub fn to_rust(&self, declared: &DeclaredType, rust: &Ident) -> TokenStream {
        let (private, name) = (&self.private, declared.name.as_str());
        let is_enum = matches!(declared.definition, Definition::Enum(_));
        let arm = |(tag, shape): (usize, &Shape)| {
            let (bridges, variables) = (self.bridges_in(shape), shape.variables());
            let (all, made) =
                (quote!([#(#variables),*]), shape.filled(|variable| quote!(#variable?)));
            let pattern = match shape.record {
                _ if !is_enum => all,
                None => quote!((#tag, #all)),
                Some(_) => {
                    quote!((#tag, [__record]) if let ::core::option::Option::Some(#all) = #private::record_fields(__record))
                }
            };
            quote!(#pattern => {
                #(let #variables = <#bridges as #private::ToRust>::to_rust(#variables, __walk);)*
                ::core::option::Option::Some(#made)
            })
        };
        let body = match &declared.definition {
            _ if !declared.goes_to_rust => quote!(::core::option::Option::None),
            Definition::Text => {
                quote!(<#rust as #private::Textual>::from_text(__value, #name, __walk))
            }
            Definition::Newtype { held, .. } => {
                let held = self.spelled(&held.rust, Spelling::Bridge);
                let held = quote!(<#held as #private::ToRust>::to_rust(__value, __walk)?);
                quote!(::core::option::Option::Some(#rust { 0: #held }))
            }
            Definition::Struct(_) | Definition::Enum(_) => {
                let (shapes, first) =
                    (Shape::all_of(self, declared, rust), self.first_tag(declared));
                let arms = shapes.iter().enumerate().map(arm);
                let parts = if is_enum {
                    quote!(variant_fields(__value, #first))
                } else {
                    quote!(record_fields(__value))
                };
                without_recursion(
                    declared,
                    quote!(match #private::#parts? { #(#arms)* _ => ::core::option::Option::None }),
                )
            }
        };
        quote! {
            fn to_rust<'a>(__value: &'a #private::Value, __walk: &mut #private::Outbound<'a>)
                -> ::core::option::Option<#rust> { #body }
        }
    }

    pub fn dismantle(&self, declared: &DeclaredType, rust: &Ident) -> TokenStream {
        let (private, shapes) = (&self.private, Shape::all_of(self, declared, rust));
        let arms = shapes.iter().map(|shape| {
            let (bridges, variables) = (self.bridges_in(shape), shape.variables());
            let pattern = shape.filled(|variable| quote!(#variable));
            quote!(#pattern => { #(<#bridges as #private::FromRust>::dismantle(#variables, __pile);)* })
        });
        let has_others = declared.is_partial && matches!(declared.definition, Definition::Enum(_));
        let others = has_others.then(|| quote!(_ => {}));
        let mut body = quote!(match __rust { #(#arms)* #others });
        if declared.is_recursive {
            body = quote!(__pile.add(move |__pile| { #body }));
        }
        quote!(fn dismantle(__rust: #rust, __pile: &mut #private::Pile) { #body })
    }

    fn bridges_in(&self, shape: &Shape) -> Vec<TokenStream> {
        shape.fields.iter().map(|field| self.spelled(&field.1.rust, Spelling::Bridge)).collect()
    }
}

fn without_recursion(declared: &DeclaredType, body: TokenStream) -> TokenStream {
    if declared.is_recursive { quote!(__walk.recursive(move |__walk| { #body })) } else { body }
}
