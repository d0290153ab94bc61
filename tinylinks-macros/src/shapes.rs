//! Patterns and expressions for the user's structs and variants.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use tinylinks_core::__private::interface::{DeclaredType, Definition, Record, Variant, Written};

use crate::expansion::Expansion;
use crate::tokens::{ours_at, placed};

/// A struct or one variant, as Rust writes it and as a program holds it.
pub struct Shape<'a> {
    path: TokenStream,
    at: Span,
    /// Each with a variable to bind it to.
    pub fields: Vec<(Ident, &'a Written)>,
    /// If the fields have names: those, and the number of their layout.
    pub record: Option<(Vec<Ident>, TokenStream)>,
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

    /// That of a struct, or one for each variant.
    pub fn all_of(expansion: &Expansion, declared: &'a DeclaredType, rust: &Ident) -> Vec<Self> {
        match &declared.definition {
            Definition::Newtype { .. } | Definition::Text => Vec::new(),
            Definition::Struct(record) => {
                let at = expansion.span(declared.token);
                let shape = Shape::of_record(expansion, quote!(#rust), at, record);
                vec![Shape { is_partial: declared.is_partial, ..shape }]
            }
            Definition::Enum(variants) => variants
                .iter()
                .map(|each| Shape::of_variant(expansion, &quote!(#rust), each))
                .collect(),
        }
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

    pub fn variables(&self) -> Vec<&Ident> {
        self.fields.iter().map(|field| &field.0).collect()
    }
}
