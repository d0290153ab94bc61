//! A function for each body, with a statement for each name in it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::holders::{documentation, type_constant};
use super::{Mirror, mentioned, repeated};
use crate::editor::MARKER;
use crate::editor::read::{Base, Key, Projection, Step, Type, Value};

impl Mirror<'_> {
    /// One function would do, but rust-analyzer would then infer all of it again at each edit.
    pub fn code(&mut self, bodies: Vec<Vec<Step>>) -> TokenStream {
        let all = bodies.iter().enumerate().map(|(index, steps)| {
            let (name, body) = (format_ident!("body{index}"), self.body(steps));
            quote!(fn #name() { #body })
        });
        quote!(impl mirror::Marker { #(#all)* })
    }

    fn body(&mut self, steps: &[Step]) -> TokenStream {
        let (mut around, mut block) = (Vec::new(), TokenStream::new());
        for step in steps {
            match step {
                Step::Open => around.push(std::mem::take(&mut block)),
                Step::Close => {
                    let inner = std::mem::replace(&mut block, around.pop().unwrap_or_default());
                    // The last statement keeps a cursor at the end of the scope inside it.
                    block.extend(quote!({ #inner let _ = (); };));
                }
                _ => block.extend(self.statement(step)),
            }
        }
        block
    }

    fn statement(&mut self, step: &Step) -> Option<TokenStream> {
        Some(match step {
            Step::Open | Step::Close => return None,
            Step::Bind(name, value) => {
                let (name, value) = (mentioned(name), self.value(value));
                quote!(let #name = #value;)
            }
            Step::Function(function) => {
                let (name, documentation) = (mentioned(function.name), documentation(function));
                let parameters = self.parameters(function, &quote!(mirror::));
                quote!(#documentation fn #name(#parameters) {})
            }
            Step::Local(name) | Step::Cursor(name) => {
                let name = mentioned(name);
                quote!(let _ = &#name;)
            }
            Step::Declared(name, key) => {
                // To be completed, it must have a word all along where `Cursor` would have it.
                let name = mentioned(name);
                let padding = format_ident!("padding_{}", name.unraw(), span = Span::call_site());
                let path = self.holder(key).map_or(quote!(()), |holder| quote!(<#holder>::#name));
                quote!({ let #padding = &#path; };)
            }
            Step::Field(name, of) => {
                let (of, name) = (self.value(of), name.map(mentioned).into_iter());
                quote!(&#of.fields() #(.#name)*;)
            }
            Step::Type(of) => {
                let names = of.walk().into_iter().filter_map(|part| match part {
                    Type::Named(name, _) if name.text.contains(MARKER) => Some(Step::Cursor(name)),
                    Type::Named(name, _) => {
                        Some(Step::Declared(name, Key::Type(name.text.clone())))
                    }
                    _ => None,
                });
                names.filter_map(|name| self.statement(&name)).collect()
            }
        })
    }

    /// An expression of its type, for which rust-analyzer does not answer.
    fn value(&mut self, Value(known): &Value) -> TokenStream {
        let inferred = quote!(mirror::inferred {});
        let Some((base, projections)) = known else { return quote!((#inferred)) };
        let base = match base {
            Base::Written(of) => {
                let of = self.spelled(of, &quote!(mirror::));
                quote!(mirror::any::<#of>())
            }
            Base::Local(name) => repeated(name).into_token_stream(),
            Base::Declared(name) => {
                match (self.holder(&Key::Value(name.text.clone())), type_constant(name)) {
                    (Some(holder), Some(constant)) => quote!(<#holder>::#constant),
                    _ => quote!((#inferred)),
                }
            }
        };
        let projections = projections.iter().map(|each| match each {
            Projection::Field(name) => {
                let name = repeated(name);
                quote!(.fields().#name)
            }
            Projection::Inside => quote!(.inside()),
            Projection::Given => quote!(.given()),
        });
        quote!(#base #(#projections)*)
    }
}
