//! Has rustc hold each `extern` struct, enum and type against the real one.
//!
//! Each check is the body of a constant, with its tokens placed at the field that it is about.
//! What comes after it names the type through that constant, so an error is reported only once.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use tinylinks_core::__private::interface::{DeclaredType, Definition, Record, Variant, Written};

use crate::expand::{Expansion, ours_at, placed};
use crate::shapes::Shape;
use crate::types::Spelling;

impl Expansion<'_> {
    /// The items, and the name that the type has once it has passed.
    pub fn checks(&self, index: usize, declared: &DeclaredType, path: u32) -> (TokenStream, Ident) {
        let (private, path, at) = (&self.private, self.rust(path), self.span(declared.token));
        let mut name = Spelling::Rust.of_declared(index);
        let mut items = quote!(type #name = #path;);
        // By a path that starts with `$crate`, `field` would be blamed on the whole program.
        let mut check = |stage: &str, body: &dyn Fn(TokenStream) -> TokenStream| {
            let body = body(placed(quote!(#name), at));
            let constant = format_ident!("__TINYLINKS_{}_{index}", stage.to_uppercase());
            let passed = format_ident!("__Tinylinks{stage}{index}");
            items.extend(quote! {
                const #constant: ::core::primitive::usize = { use #private::field; let _ = |__rust: &#name| { #body }; 0 };
                type #passed = <#private::Checked<#name, #constant> as #private::Passed>::Rust;
            });
            name = passed;
        };
        match &declared.definition {
            Definition::Text => check(
                "Text",
                &|rust| quote_spanned!(ours_at(at)=> let _ = <#rust as #private::Textual>::to_text;),
            ),
            Definition::Struct(record) => {
                check("Fields", &|_| self.field_checks(record));
                if !declared.is_partial {
                    let names =
                        record.fields.iter().map(|field| self.name(&field.name, field.token));
                    let fields = quote!(#(#names: #private::any()),*);
                    check(
                        "Whole",
                        &|rust| quote_spanned!(ours_at(at)=> let _ = #rust { #fields };),
                    );
                }
            }
            Definition::Enum(variants) => check("Variants", &|rust| {
                let arms = variants.iter().map(|variant| self.variant_check(&rust, variant));
                let rest = declared.is_partial.then(|| quote!(_ => {}));
                quote_spanned!(ours_at(at)=> match *__rust { #(#arms)* #rest })
            }),
        }
        (items, name)
    }

    fn field_checks(&self, record: &Record) -> TokenStream {
        let checks = record.fields.iter().map(|field| {
            let name = self.name(&field.name, field.token);
            self.field_check(quote_spanned!(ours_at(name.span())=> &__rust.#name), &field.of)
        });
        checks.collect()
    }

    fn variant_check(&self, rust: &TokenStream, variant: &Variant) -> TokenStream {
        let shape = Shape::of_variant(self, rust, variant);
        let pattern = shape.filled(|field| quote!(ref #field));
        let checks = shape.fields.iter().map(|(field, of)| self.field_check(quote!(#field), of));
        quote!(#pattern => { #(#checks)* })
    }

    fn field_check(&self, borrowed: TokenStream, declared: &Written) -> TokenStream {
        let of = self.written(declared);
        let check = placed(quote!(field::<#of, _>(__field);), self.span(declared.span.first));
        quote!(let __field = #borrowed; #check)
    }
}
