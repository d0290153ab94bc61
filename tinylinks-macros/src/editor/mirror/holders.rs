//! The one item that stands for each declaration, with what a hover shows of it.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use tinylinks_core::__private::Sort;

use super::{Mirror, Reach, mentioned, ours};
use crate::carrying::Carried;
use crate::editor::read::{Declaration, Form, Key, Known, Outline, Tree, Type, Word, spelled};
use crate::sharing::hash;

/// More than an extern can have.
const MOST_PARAMETERS: usize = 16;

/// What has parameters is a function of its holder, and all else is a variant.
#[derive(Default)]
struct Holder {
    variants: TokenStream,
    members: TokenStream,
}

pub fn holder_of(Known { declaration, owner, .. }: &Known, key: &Key) -> Ident {
    match (&declaration.form, key) {
        (_, Key::Fields(_)) => format_ident!("fields_of_{}", owner.text),
        (Form::Variant(_), _) => format_ident!("variants_of_{}", owner.text),
        (Form::Struct(_) | Form::Enum(_) | Form::Newtype(_), _) => ours("types"),
        (Form::Predicate(_), _) => ours("predicates"),
        (Form::Function { .. } | Form::Extern { .. }, _) => ours("functions"),
        _ => ours("values"),
    }
}

/// The member beside a value that has its type. A variant or a newtype is capitalised, and has none.
pub fn type_constant(name: &Word) -> Option<Ident> {
    (!name.is_capitalised()).then(|| format_ident!("type_of_{}", name.text.replace('$', "")))
}

impl Mirror<'_> {
    pub fn holders(&mut self, outline: &Outline, reach: Reach) -> TokenStream {
        let mut holders = BTreeMap::<_, Holder>::new();
        let mut items = TokenStream::new();
        for known @ Known { declaration, owner, .. } in outline.all(None) {
            let mut keys = declaration.keys(owner);
            keys.retain(|key| std::ptr::eq(self.names.known[key].declaration, declaration));
            let Some(first) = keys.first() else { continue };
            self.member(declaration, holders.entry(holder_of(&known, first)).or_default());
            for key in &keys {
                let holder = holder_of(&known, key);
                if let Key::Fields(_) = key {
                    let fields =
                        if let Form::Struct(all) = &declaration.form { &all[..] } else { &[] };
                    let fields = self.fields(fields);
                    items.extend(quote!(pub struct #holder { #fields }));
                }
                items.extend(published(key, &holder, reach));
            }
        }
        if let Reach::Crate(module) = reach {
            let (name, holder) = (&module.name, ours("modules"));
            let key = Key::Caller(name.unraw().to_string());
            if module.sort == Sort::Module && !self.names.known.contains_key(&key) {
                items.extend(published(&key, &holder, reach));
                holders.insert(holder, Holder { variants: quote!(#name,), ..Holder::default() });
            }
        }
        for (name, Holder { variants, members }) in holders {
            let object = format_ident!("{name}_object");
            items.extend(match variants.is_empty() {
                // For a function of an enum, a search for references looks only after the enum's name.
                true => quote!(pub trait #object {} pub type #name = dyn #object;),
                // With a variant that has a field, a hover shows no discriminant.
                false => quote!(pub enum #name { #variants __(()) }),
            });
            items.extend(quote!(impl #name { #members }));
        }
        items
    }

    fn member(&mut self, declaration: &Declaration, holder: &mut Holder) {
        let (name, documentation) = (mentioned(declaration.name), documentation(declaration));
        let here = TokenStream::new();
        let mut of = match &declaration.form {
            Form::Extern { result: of, .. } | Form::Variable(of) => self.spelled(of, &here),
            Form::Predicate(_) => quote!(()),
            _ => self.spelled(&Type::Inferred, &here),
        };
        if let Some(all) = declaration.parameters() {
            let parameters = self.parameters(declaration, &here);
            holder
                .members
                .extend(quote!(#documentation pub fn #name(#parameters) -> #of { any() }));
            if matches!(declaration.form, Form::Extern { .. }) {
                of = (0..all.len().clamp(1, MOST_PARAMETERS))
                    .fold(of, |of, _| quote!(function<#of>));
            }
        } else {
            holder.variants.extend(quote!(#documentation #name,));
        }
        if let Some(constant) = type_constant(declaration.name) {
            holder.members.extend(quote!(pub const #constant: #of = any();));
        }
    }

    /// `path` leads to the mirror's own module.
    pub fn parameters(&mut self, function: &Declaration, path: &TokenStream) -> TokenStream {
        let all = function.parameters().into_iter().flatten().map(|each| {
            let name = each.name().map_or(format_ident!("_"), |name| ours(&name.text));
            let of = self.spelled(&each.of, path);
            quote!(#name: #of,)
        });
        all.collect()
    }
}

/// What lets other modules find the `holder`.
fn published(key: &Key, holder: &Ident, reach: Reach) -> Option<TokenStream> {
    let Reach::Crate(Carried { id, .. }) = reach else { return None };
    let number = hash(key);
    Some(quote!(impl Declares<Marker, Key<#id>> for Key<#number> { type Holder = #holder; }))
}

/// How it is declared, with its marks, and then its doc comment.
pub fn documentation(Declaration { attributes, signature, .. }: &Declaration) -> TokenStream {
    let marks = attributes.iter().filter(|each| comment(each).is_none());
    let marks = String::from_iter(marks.map(|each| format!("#[{}]\n", spelled(each))));
    let signature =
        spelled(signature).replace(" requires ", "\nrequires ").replace(" gives ", "\ngives ");
    let (code, comments) = (format!("```text\n{marks}{signature}\n```"), comments(attributes));
    quote!(#[doc = #code] #comments)
}

pub fn comments(attributes: &[&[Tree]]) -> TokenStream {
    let all = attributes.iter().filter_map(|each| comment(each)?.parse::<TokenStream>().ok());
    quote!(#(#[doc = #all])*)
}

/// The literal of a doc comment.
fn comment(attribute: &[Tree]) -> Option<&str> {
    match attribute {
        [word, Tree::Mark('='), Tree::Literal(text)] if word.keyword() == "doc" => Some(text),
        _ => None,
    }
}
