//! The conversions of each `extern` struct, enum and type.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use tinylinks_core::__private::interface::{DeclaredType, Definition, Record, Variant, Written};

use crate::expand::{Expansion, ours_at, placed};
use crate::types::Spelling;

/// A struct or one variant, as Rust writes it and as a program holds it.
pub struct Shape<'a> {
    path: TokenStream,
    at: Span,
    /// Each with a variable to bind it to.
    pub fields: Vec<(Ident, &'a Written)>,
    /// If the fields have names: those, and the number of their layout.
    record: Option<(Vec<Ident>, TokenStream)>,
    is_partial: bool,
}

impl<'a> Shape<'a> {
    fn new(path: TokenStream, at: Span, types: impl Iterator<Item = &'a Written>) -> Self {
        let fields = types.enumerate().map(|(index, of)| (format_ident!("__field{index}"), of));
        Shape { path, at, fields: fields.collect(), record: None, is_partial: false }
    }

    fn of_record(expansion: &Expansion, path: TokenStream, at: Span, record: &'a Record) -> Self {
        let names = record.fields.iter().map(|field| expansion.name(&field.name, field.token));
        let plain = Shape::new(path, at, record.fields.iter().map(|field| &field.of));
        Shape { record: Some((names.collect(), expansion.layout(record))), ..plain }
    }

    pub fn of_variant(expansion: &Expansion, owner: &TokenStream, variant: &'a Variant) -> Self {
        let name = expansion.name(&variant.name, variant.token);
        let (owner, at) = (placed(quote!(#owner::), name.span()), name.span());
        match variant.named_fields() {
            Some(record) => Shape::of_record(expansion, quote!(#owner #name), at, record),
            None => Shape::new(quote!(#owner #name), at, variant.fields.iter()),
        }
    }

    /// As a pattern or an expression, with what `field` makes of each variable.
    pub fn filled(&self, field: impl Fn(&Ident) -> TokenStream) -> TokenStream {
        let Shape { path, at, .. } = self;
        let fields = self.fields.iter().map(|(variable, _)| placed(field(variable), *at));
        let rest = self.is_partial.then(|| quote!(..));
        match &self.record {
            Some((names, _)) => quote_spanned!(ours_at(*at)=> #path { #(#names: #fields,)* #rest }),
            None if self.fields.is_empty() => path.clone(),
            None => quote_spanned!(ours_at(*at)=> #path(#(#fields),*)),
        }
    }

    fn variables(&self) -> Vec<&Ident> {
        self.fields.iter().map(|field| &field.0).collect()
    }
}

/// The bodies of a bridge's methods.
struct Conversions {
    to_value: TokenStream,
    to_rust: TokenStream,
    dismantle: TokenStream,
}

impl Expansion<'_> {
    pub fn bridges(&self) -> TokenStream {
        let interface = &self.compiled.interface;
        let all = interface.types.iter().enumerate().filter(|_| interface.types_are_valid);
        let own = all.filter(|(_, each)| self.is_own(each.token));
        own.filter_map(|(index, each)| Some(self.bridge(index, each, each.rust?))).collect()
    }

    fn bridge(&self, index: usize, declared: &DeclaredType, path: u32) -> TokenStream {
        let private = &self.private;
        let (checks, rust) = self.checks(index, declared, path);
        let Conversions { mut to_value, mut to_rust, mut dismantle } =
            self.conversions(declared, &rust);
        if declared.is_recursive {
            to_value = quote!(__walk.recursive(move |__walk| { #to_value }));
            to_rust = quote!(__walk.recursive(move |__walk| { #to_rust }));
            dismantle = quote!(__pile.add(move |__pile| { #dismantle }));
        }
        let [real, bridge] =
            [Spelling::Rust, Spelling::Bridge].map(|each| self.declared_type(index, each));
        let host = self.is_shared().then(|| quote!(<__Host: #private::Host>));
        let bridge_struct = self.bridge_struct(index, &declared.name);
        // Another module cannot tell which types go to Rust. The checker sees that no other does.
        if !declared.goes_to_rust {
            to_rust = quote!(::core::option::Option::None);
        }
        let dismantle = declared.is_deep.then(
            || quote!(fn dismantle(__rust: #rust, __pile: &mut #private::Pile) { #dismantle }),
        );
        let to_rust = (declared.goes_to_rust || self.is_shared()).then(|| quote! {
            impl #host #private::ToRust for #bridge {
                fn to_rust<'a>(__value: &'a #private::Value, __walk: &mut #private::Outbound<'a>)
                    -> ::core::option::Option<#rust> { #to_rust }
            }
        });
        let in_place = self.in_place(declared, &rust);
        quote! {
            #checks
            #bridge_struct
            impl #host #private::Bridge for #bridge { type Rust = #real; }
            impl #host #private::FromRust for #bridge {
                fn to_value<'a>(__rust: &'a #rust, __walk: &mut #private::Inbound<'a>)
                    -> ::core::option::Option<#private::Value> { #to_value }
                #in_place
                #dismantle
            }
            #to_rust
        }
    }

    /// What lets a run read the fields of a struct where they are.
    fn in_place(&self, declared: &DeclaredType, rust: &Ident) -> Option<TokenStream> {
        let Definition::Struct(record) = &declared.definition else { return None };
        let (private, image, layout) = (&self.private, self.image(), self.layout(record));
        let fields = record.fields.iter().map(|field| {
            let bridge = self.spelled(&field.of.rust, Spelling::Bridge);
            let name = self.name(&field.name, field.token);
            quote!(#private::Visitor::field::<#bridge>(__visitor, |__row| &__row.#name);)
        });
        Some(quote! {
            const IS_KEPT: ::core::primitive::bool = true;
            fn shape() -> #private::Shape { #private::Image::shape(#image, #layout) }
            #[inline]
            fn fields(__visitor: &mut impl #private::Visitor<#rust>) { #(#fields)* }
            fn kept(__row: impl #private::Part<#rust>, __bytes: &mut ::core::primitive::usize)
                -> ::core::result::Result<#private::Value, #private::Unfit> { #private::row::<Self>(__row, __bytes) }
        })
    }

    fn conversions(&self, declared: &DeclaredType, rust: &Ident) -> Conversions {
        let (private, name) = (&self.private, declared.name.as_str());
        let shapes = match &declared.definition {
            Definition::Text => {
                return Conversions {
                    to_value: quote!(<#rust as #private::Textual>::to_text(__rust, #name, __walk)),
                    to_rust: quote!(<#rust as #private::Textual>::from_text(__value, #name, __walk)),
                    dismantle: TokenStream::new(),
                };
            }
            Definition::Struct(record) => {
                let shape =
                    Shape::of_record(self, quote!(#rust), self.span(declared.token), record);
                vec![Shape { is_partial: declared.is_partial, ..shape }]
            }
            Definition::Enum(variants) => {
                variants.iter().map(|each| Shape::of_variant(self, &quote!(#rust), each)).collect()
            }
        };
        let is_enum = matches!(declared.definition, Definition::Enum(_));
        let others = |arm| (is_enum && declared.is_partial).then_some(arm);
        let (mut to_value, mut to_rust, mut dismantle) = (Vec::new(), Vec::new(), Vec::new());
        let first_tag = self.first_tag(declared);
        for (index, shape) in shapes.iter().enumerate() {
            let arms = self.arms(shape, is_enum.then_some((&first_tag, index)));
            to_value.push(arms.to_value);
            to_rust.push(arms.to_rust);
            dismantle.push(arms.dismantle);
        }
        to_value
            .extend(others(quote!(_ => __walk.fail(#private::Unfit::UndeclaredVariant(#name)))));
        dismantle.extend(others(quote!(_ => {})));
        let parts = if is_enum {
            quote!(variant_fields(__value, #first_tag))
        } else {
            quote!(record_fields(__value))
        };
        Conversions {
            to_value: quote!(match *__rust { #(#to_value)* }),
            to_rust: quote!(match #private::#parts? { #(#to_rust)* _ => ::core::option::Option::None }),
            dismantle: quote!(match __rust { #(#dismantle)* }),
        }
    }

    /// The arm of each method's `match` that is for `shape`. A `variant` is its enum's first tag, and its place after that.
    fn arms(&self, shape: &Shape, variant: Option<(&TokenStream, usize)>) -> Conversions {
        let (private, variables) = (&self.private, shape.variables());
        let bridges: Vec<_> = shape
            .fields
            .iter()
            .map(|field| self.spelled(&field.1.rust, Spelling::Bridge))
            .collect();
        let values = quote!([#(<#bridges as #private::FromRust>::to_value(#variables, __walk)?),*]);
        let made = shape.filled(|variable| quote!(#variable?));
        let made = quote! {
            #(let #variables = <#bridges as #private::ToRust>::to_rust(#variables, __walk);)*
            ::core::option::Option::Some(#made)
        };
        let (all, image) = (quote!([#(#variables),*]), self.image());
        let (value, to_rust) = match (variant, &shape.record) {
            (Some((first, tag)), None) => (
                quote!(__walk.variant(#image, #first + #tag, __values)),
                quote!((#tag, #all) => { #made }),
            ),
            (Some((first, tag)), Some((_, layout))) => (
                quote!({
                    let __values = [__walk.record(#image, #layout, __values)];
                    __walk.variant(#image, #first + #tag, __values)
                }),
                quote!((#tag, [__record]) if let ::core::option::Option::Some(#all) = #private::record_fields(__record) => { #made }),
            ),
            (None, record) => {
                let layout = record.as_ref().map(|record| &record.1);
                (quote!(__walk.record(#image, #layout, __values)), quote!(#all => { #made }))
            }
        };
        let borrowed = shape.filled(|variable| quote!(ref #variable));
        let owned = shape.filled(|variable| quote!(#variable));
        Conversions {
            to_value: quote!(#borrowed => { let __values = #values; ::core::option::Option::Some(#value) }),
            to_rust,
            dismantle: quote!(#owned => { #(<#bridges as #private::FromRust>::dismantle(#variables, __pile);)* }),
        }
    }
}
