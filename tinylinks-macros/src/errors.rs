//! A program's errors and warnings, as Rust that makes rustc show them.
//!
//! On stable Rust a macro's error has one span and one text. So the other
//! places that matter are quoted in the text, and each mistake stays one error.

use std::fmt::Write;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};
use tinylinks_core::__private::{Compiled, Sort, Span};
use tinylinks_core::Diagnostic;

use crate::editor;
use crate::expansion::{Expansion, Role, Spelling};
use crate::tokens::ours_at;

impl Expansion<'_> {
    /// The errors, and a value of the right type that still uses the externs, so that rustc has nothing to add.
    pub fn stand_in(&self, errors: &[Diagnostic<Span>], externs: &TokenStream) -> TokenStream {
        let Expansion { compiled, private, .. } = self;
        let errors = errors.iter().map(|error| compile_error(error, compiled));
        let result = compiled.result.as_ref().map(|result| self.spelled(result, Spelling::Rust));
        let result = result.unwrap_or(quote!(_));
        let parts = if let Role::Host { parts } = &self.role { &parts[..] } else { &[] };
        let refused = parts.iter().filter(|part| part.1 == Sort::Refused).map(
            |(id, _)| quote!(::core::mem::drop([(); <#private::Hashed<#id> as #private::Refused<_>>::ERRORS])),
        );
        quote!(#private::refused::<#result, _>([#(#errors,)* #(#refused,)*], #externs))
    }

    /// The `errors` of a derived type, in a constant. rustc says no more of a program that names it.
    pub fn refusal(&self, errors: &[TokenStream]) -> TokenStream {
        let (private, id) = (&self.private, self.id());
        quote! {
            pub struct __TinylinksRefused;
            impl #private::Refused<__TinylinksRefused> for #private::Hashed<#id> {
                const ERRORS: ::core::primitive::usize = [#(#errors),*].len();
            }
        }
    }

    /// Only `tinylinks` knows its own features, so it decides whether this error stands.
    pub fn json_feature(&self) -> Option<TokenStream> {
        let text = "this needs the feature `json` of `tinylinks`\n\
            help: add it with `cargo add tinylinks --features json`; `serve` and `axum` turn it on too";
        let (private, error) = (&self.private, error_at(self.compiled.json?, text, self.compiled));
        Some(quote!(#private::unless_json! { #error }))
    }

    /// Stable Rust lets a macro warn only by way of a lint. Only `deprecated` puts our text in its
    /// first line, and of a macro it says the least. Its level is set here, so that a crate that
    /// denies warnings goes on building.
    pub fn warnings(&self) -> TokenStream {
        let all = self.compiled.warnings.iter().map(|warning| {
            let text = text(warning, self.compiled);
            let mention =
                Ident::new("tinylinks_warning", editor::before(self.span(warning.region.first)));
            quote_spanned! {ours_at(mention.span())=>
                #[warn(warnings, deprecated)]
                let _ = {
                    #[deprecated(note = #text)]
                    macro_rules! tinylinks_warning { () => {} }
                    #mention!();
                };
            }
        });
        all.collect()
    }
}

fn text(error: &Diagnostic<Span>, compiled: &Compiled) -> String {
    let origins = &compiled.origins;
    let file_of = |span: Span| origins.spans[span.first as usize].file();
    let mut text = error.message.clone();
    // Writing to a `String` cannot fail.
    for (span, why) in &error.related {
        let (line, file) = (origins.location(span.first).line, file_of(*span));
        let place = match file {
            // rust-analyzer tells a macro of no file, and says that every line is the first.
            _ if file.is_empty() => file,
            _ if file == file_of(error.region) => format!("line {line}: "),
            _ => format!("{file}:{line}: "),
        };
        let _ = write!(text, "\nnote: {why}\n  {place}{}", compiled.quoted(*span));
    }
    for note in &error.notes {
        let _ = write!(text, "\nnote: {note}");
    }
    if let Some(help) = &error.help {
        let _ = write!(text, "\nhelp: {help}");
    }
    text
}

pub fn compile_error(error: &Diagnostic<Span>, compiled: &Compiled) -> TokenStream {
    error_at(error.region, &text(error, compiled), compiled)
}

fn error_at(Span { first, last }: Span, text: &str, compiled: &Compiled) -> TokenStream {
    // rustc underlines from the first of these tokens to the last.
    let [first, last] = [first, last].map(|token| compiled.origins.spans[token as usize]);
    let (first, last) = (editor::before(first), editor::after(last));
    let root = quote_spanned!(first=> ::core::compile_error!);
    let mut text = Literal::string(text);
    text.set_span(last);
    editor::as_expression(quote_spanned!(last=> #root { #text }))
}
