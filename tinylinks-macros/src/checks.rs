//! Has rustc hold each `extern` struct, enum and type against the real one.
//!
//! Each check is the body of a constant, with its tokens placed at the field that it is about.
//! What comes after it names the type through that constant, so an error is reported only once.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use tinylinks_core::__private::interface::{
    DeclaredType, Definition, Field, Record, Variant, Written,
};

use crate::editor;
use crate::expansion::{Expansion, Spelling};
use crate::shapes::Shape;
use crate::tokens::{ours_at, placed};

impl Expansion<'_> {
    /// The items, and the name that the type has once it has passed.
    pub fn checks(&self, index: usize, declared: &DeclaredType, path: u32) -> (TokenStream, Ident) {
        let (private, path) = (&self.private, self.rust(path));
        let name = Spelling::Rust.of_declared(index);
        let body = self.check(declared, &name);
        let constant = format_ident!("__TINYLINKS_CHECK_{index}");
        let passed = format_ident!("__TinylinksChecked{index}");
        // By a path that starts with `$crate`, `any` and `field` would be blamed on the whole program.
        let items = quote! {
            type #name = #path;
            const #constant: ::core::primitive::usize = { use #private::{any, field}; let _ = |__rust: &#name| { #body }; 0 };
            type #passed = <#private::Checked<#name, #constant> as #private::Passed>::Rust;
        };
        (items, passed)
    }

    fn check(&self, declared: &DeclaredType, name: &Ident) -> TokenStream {
        let (private, at) = (&self.private, self.span(declared.token));
        let rust = placed(quote!(#name), at);
        match &declared.definition {
            Definition::Text => {
                quote_spanned!(ours_at(at)=> let _ = <#rust as #private::Textual>::to_text;)
            }
            Definition::Newtype { held, .. } => {
                let value = self.any_value(held);
                quote_spanned!(ours_at(at)=> let _ = #rust { 0: #value };)
            }
            Definition::Struct(record) if declared.is_partial => self.field_checks(record),
            Definition::Struct(record) => {
                let fields = record.fields.iter().map(|field| self.field_value(field));
                // rustc suggests the name of a field only where the user has written the struct.
                let at = editor::before(at);
                let rust = Ident::new(&name.to_string(), at);
                let whole = quote_spanned!(at=> #rust { #(#fields,)* });
                quote!(let _ = #whole;)
            }
            Definition::Enum(variants) => {
                let arms = variants.iter().map(|variant| self.variant_check(&rust, variant));
                let rest = declared.is_partial.then(|| quote!(_ => {}));
                quote_spanned!(ours_at(at)=> match *__rust { #(#arms)* #rest })
            }
        }
    }

    fn field_checks(&self, record: &Record) -> TokenStream {
        let checks = record.fields.iter().map(|field| {
            let name = self.name(&field.name, field.token);
            self.field_check(quote_spanned!(ours_at(name.span())=> &__rust.#name), &field.of)
        });
        checks.collect()
    }

    fn field_value(&self, field: &Field) -> TokenStream {
        let (name, value) = (self.name(&field.name, field.token), self.any_value(&field.of));
        quote!(#name: #value)
    }

    fn any_value(&self, declared: &Written) -> TokenStream {
        let of = self.written(declared);
        placed(quote!(any::<#of, _>()), self.span(declared.span.first))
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
