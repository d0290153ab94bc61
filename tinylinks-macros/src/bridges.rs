//! The bridge of each `extern` struct, enum and type.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use tinylinks_core::__private::Compiled;
use tinylinks_core::__private::interface::{DeclaredType, Definition, RustType};

use crate::expansion::{Expansion, Spelling};
use crate::shapes::Shape;
use crate::tokens::placed;

impl Expansion<'_> {
    pub fn bridges(&self) -> TokenStream {
        let interface = &self.compiled.interface;
        // An `extern type` holds no other, and the Rust of a module or a derived type may name it.
        let all = interface.types.iter().enumerate().filter(|(_, each)| {
            interface.types_are_valid || matches!(each.definition, Definition::Text)
        });
        let own = all.filter(|(_, each)| self.is_own(each.token));
        let wanted = self.wanted_in_rust();
        own.filter_map(|(index, each)| Some(self.bridge(index, each, each.rust?, wanted[index])))
            .collect()
    }

    fn bridge(
        &self,
        index: usize,
        declared: &DeclaredType,
        path: u32,
        is_wanted_in_rust: bool,
    ) -> TokenStream {
        let private = &self.private;
        let (checks, rust) = self.checks(index, declared, path);
        let [real, bridge] =
            [Spelling::Rust, Spelling::Bridge].map(|each| self.declared_type(index, each));
        let host = self.is_shared().then(|| quote!(<__Host: #private::Host>));
        let bridge_struct = self.bridge_struct(index, &declared.name);
        let dismantle = declared.is_deep.then(|| self.dismantle(declared, &rust));
        // Another module cannot tell which types go to Rust. The checker sees that no other does.
        let to_rust = (declared.goes_to_rust && is_wanted_in_rust || self.is_shared()).then(|| {
            let to_rust = self.to_rust(declared, &rust);
            quote!(impl #host #private::ToRust for #bridge { #to_rust })
        });
        let inbound = self.inbound(declared, &rust);
        let real = placed(real, self.span(declared.token));
        quote! {
            #checks
            #bridge_struct
            impl #host #private::Bridge for #bridge { type Rust = #real; }
            impl #host #private::FromRust for #bridge {
                #inbound
                #dismantle
            }
            #to_rust
        }
    }

    /// What `FromRust` needs. A struct shows its fields, and all else is copied by `to_value`.
    fn inbound(&self, declared: &DeclaredType, rust: &Ident) -> TokenStream {
        let private = &self.private;
        let Definition::Struct(record) = &declared.definition else {
            let (to_value, cell) = (self.to_value(declared, rust), self.cell(declared, rust));
            return quote! {
                const IS_KEPT: ::core::primitive::bool = false;
                #cell
                #to_value
                fn kept(__rust: impl #private::Part<#rust>, __weight: &mut #private::Weight)
                    -> ::core::result::Result<#private::Value, #private::Unfit> {
                    #private::copied::<Self>(&*__rust, __weight)
                }
            };
        };
        let (image, layout) = (self.image(), self.layout(record));
        let fields = record.fields.iter().map(|field| {
            let bridge = self.spelled(&field.of.rust, Spelling::Bridge);
            let name = self.name(&field.name, field.token);
            quote!(#private::Visitor::field::<#bridge>(__visitor, &__row.#name);)
        });
        let to_value = declared.is_recursive.then(|| self.to_value(declared, rust));
        quote! {
            fn shape() -> #private::Shape { #private::Image::shape(#image, #layout) }
            #[inline]
            fn fields<'a>(__row: &'a #rust, __visitor: &mut impl #private::Visitor<'a>) { #(#fields)* }
            fn kept(__row: impl #private::Part<#rust>, __weight: &mut #private::Weight)
                -> ::core::result::Result<#private::Value, #private::Unfit> {
                #private::kept_row::<Self>(__row, __weight)
            }
            #to_value
        }
    }

    /// In a row, an enum with no fields is read in place. So is a newtype, if what it holds would be.
    fn cell(&self, declared: &DeclaredType, rust: &Ident) -> Option<TokenStream> {
        let private = &self.private;
        let (is_cell, cell) = match &declared.definition {
            Definition::Newtype { held, .. } => {
                let held = self.spelled(&held.rust, Spelling::Bridge);
                let held = quote!(<#held as #private::FromRust>);
                (quote!(#held::IS_CELL), quote!(#held::cell(&__rust.0)))
            }
            Definition::Enum(_) => (quote!(true), self.bare_variant(declared, rust)?),
            Definition::Struct(_) | Definition::Text => return None,
        };
        Some(quote! {
            const IS_CELL: ::core::primitive::bool = #is_cell;
            #[inline]
            fn cell(__rust: &#rust) -> ::core::option::Option<#private::Cell<'_>> { #cell }
        })
    }

    /// The cell of `__rust`, unless some variant of its enum has fields.
    fn bare_variant(&self, declared: &DeclaredType, rust: &Ident) -> Option<TokenStream> {
        let shapes = Shape::all_of(self, declared, rust);
        let is_bare = |shape: &Shape| shape.fields.is_empty() && shape.record.is_none();
        if shapes.is_empty() || !shapes.iter().all(is_bare) {
            return None;
        }
        let (private, image, first) = (&self.private, self.image(), self.first_tag(declared));
        let patterns = shapes.iter().map(|shape| shape.filled(|variable| quote!(#variable)));
        let places = 0..shapes.len();
        let others = declared.is_partial.then(|| quote!(_ => return ::core::option::Option::None));
        Some(quote! {
            let __place = match *__rust { #(#patterns => #places,)* #others };
            ::core::option::Option::Some(#private::Image::bare_variant(#image, #first + __place))
        })
    }

    /// For each declared type, whether an extern's parameter, a route's or the result can hold it.
    fn wanted_in_rust(&self) -> Vec<bool> {
        let Compiled { interface, result, .. } = self.compiled;
        let parameters = interface.externs.iter().flat_map(|each| &each.parameters);
        let mut open: Vec<_> = parameters.map(|each| &each.of.rust).chain(result).collect();
        let mut wanted = vec![false; interface.types.len()];
        interface.read_types.iter().for_each(|&index| wanted[index] = true);
        while let Some(rust) = open.pop() {
            match *rust {
                RustType::Declared(index) if !std::mem::replace(&mut wanted[index], true) => {
                    open.extend(
                        interface.types[index].fields().into_iter().map(|field| &field.rust),
                    );
                }
                _ => open.extend(rust.parts()),
            }
        }
        wanted
    }
}
