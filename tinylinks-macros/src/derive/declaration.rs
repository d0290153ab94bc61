//! A struct or an enum of Rust's, as an `extern` declaration.

use std::collections::BTreeMap;
use std::fmt::Display;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Attribute, Error, Field, Fields, Generics, ItemEnum, ItemStruct};

pub struct Declaration {
    pub name: Ident,
    pub tokens: TokenStream,
    /// Empty for a struct.
    pub variants: Vec<Ident>,
    /// The types in its fields that something else must declare, by their names.
    pub named: BTreeMap<String, TokenStream>,
    pub errors: Vec<Error>,
    pub is_generic: bool,
}

const WHAT_HIDES: &str = "only a variant, or a named field of a struct, can be hidden";

impl Declaration {
    pub fn of_struct(ItemStruct { attrs, ident, generics, fields, .. }: &ItemStruct) -> Self {
        let mut this = Declaration::new(ident, attrs, generics, Vec::new());
        let body = match fields {
            Fields::Unnamed(_) if fields.len() == 1 => {
                let held = this.all_shown(fields);
                quote!(#held;)
            }
            Fields::Unnamed(all) => {
                let problem =
                    "a struct in round brackets must have one field\nhelp: give the fields names";
                this.refuse(all, problem);
                TokenStream::new()
            }
            _ => this.members(fields.iter().map(|each| (&each.attrs, each)), Self::field),
        };
        Declaration { tokens: quote_spanned!(ident.span()=> extern struct #ident #body), ..this }
    }

    pub fn of_enum(ItemEnum { attrs, ident, generics, variants, .. }: &ItemEnum) -> Self {
        let names = variants.iter().map(|each| each.ident.clone()).collect();
        let mut this = Declaration::new(ident, attrs, generics, names);
        let body =
            this.members(variants.iter().map(|each| (&each.attrs, each)), |this, variant| {
                let (name, fields) = (&variant.ident, this.all_shown(&variant.fields));
                quote!(#name #fields)
            });
        Declaration { tokens: quote_spanned!(ident.span()=> extern enum #ident #body), ..this }
    }

    fn new(
        name: &Ident,
        attributes: &[Attribute],
        generics: &Generics,
        variants: Vec<Ident>,
    ) -> Self {
        let mut this = Declaration {
            name: name.clone(),
            tokens: TokenStream::new(),
            variants,
            named: BTreeMap::new(),
            errors: Vec::new(),
            is_generic: !generics.params.is_empty(),
        };
        attributes.iter().for_each(|attribute| this.refuse(attribute, WHAT_HIDES));
        if this.is_generic {
            let help = format!(
                "declare each use of it in the program, as `extern struct {name}<…> as Name {{ … }}`"
            );
            this.refuse(
                generics,
                format!("`Data` cannot be derived for a generic type\nhelp: {help}"),
            );
        }
        this
    }

    pub(super) fn refuse(&mut self, at: impl ToTokens, problem: impl Display) {
        self.errors.push(Error::new_spanned(at, problem));
    }

    /// In braces, with `..` for those that are hidden.
    fn members<'a, T>(
        &mut self,
        all: impl Iterator<Item = (&'a Vec<Attribute>, T)>,
        written: impl Fn(&mut Self, T) -> TokenStream,
    ) -> TokenStream {
        let (mut shown, mut rest) = (Vec::new(), None);
        for (attributes, member) in all {
            for attribute in attributes {
                if !attribute.parse_args::<Ident>().is_ok_and(|word| word == "hidden") {
                    self.refuse(attribute, "expected `#[tinylinks(hidden)]`");
                }
            }
            match attributes[..] {
                [] => shown.push(written(self, member)),
                _ => rest = Some(quote!(..)),
            }
        }
        quote_spanned!(self.name.span()=> { #(#shown,)* #rest })
    }

    /// Those of a variant or a newtype.
    fn all_shown(&mut self, fields: &Fields) -> TokenStream {
        fields.iter().flat_map(|each| &each.attrs).for_each(|each| self.refuse(each, WHAT_HIDES));
        let all = Vec::from_iter(fields.iter().map(|field| self.field(field)));
        match fields {
            Fields::Named(named) => quote_spanned!(named.brace_token.span=> { #(#all),* }),
            Fields::Unnamed(unnamed) if all.is_empty() => {
                self.refuse(unnamed, "these brackets hold no field\nhelp: remove them");
                TokenStream::new()
            }
            Fields::Unnamed(unnamed) => quote_spanned!(unnamed.paren_token.span=> (#(#all),*)),
            Fields::Unit => TokenStream::new(),
        }
    }

    fn field(&mut self, Field { ident, colon_token, ty, .. }: &Field) -> TokenStream {
        let of = self.field_type(ty);
        quote!(#ident #colon_token #of)
    }
}
