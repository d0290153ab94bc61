//! `extern use`: the Rust variables that each extern has its own clone of. And `extern transaction`.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use tinylinks_core::__private::interface::Signature;
use tinylinks_core::__private::{Compiled, Handle};

use crate::expansion::{Expansion, Role};
use crate::tokens::{all_trees, ours_at, placed};

pub struct Handles {
    all: Vec<Handle>,
    /// The place of the transaction among them.
    transaction: Option<usize>,
}

impl Expansion<'_> {
    pub fn handles(&self) -> Handles {
        let module = matches!(self.role, Role::Module { .. }).then_some(0);
        let (all, name) = (self.handles_of(module), self.compiled.interface.transaction_of(module));
        let transaction = name.and_then(|name| all.iter().position(|each| *name == each.text()));
        Handles { all, transaction }
    }

    /// Those of the module at this place among them, or of the program itself.
    pub fn handles_of(&self, module: Option<usize>) -> Vec<Handle> {
        let Compiled { interface, origins, .. } = self.compiled;
        let tokens =
            interface.handles.iter().filter(|&&token| interface.module_of(token) == module);
        tokens.flat_map(|&token| origins.handles(token)).collect()
    }
}

impl Handles {
    /// Statements that borrow each. So one that does not exist is one error, and none is unused.
    pub fn looked_up(&self) -> TokenStream {
        let all = self.all.iter().enumerate().map(|(index, Handle { name, of })| {
            let (borrowed, of) = (borrowed(index), of.as_ref().map(|of| quote!(: &#of)));
            quote!(let #borrowed #of = &#name;)
        });
        all.collect()
    }

    /// The name of the transaction, and a clone of its database.
    pub fn transaction(&self) -> Option<(&Ident, TokenStream)> {
        let index = self.transaction?;
        let (name, borrowed) = (&self.all[index].name, borrowed(index));
        Some((name, placed(quote!((*#borrowed).clone()), name.span())))
    }

    /// A clone of each that a module has `wanted`, placed where the program names it.
    pub fn supplied(&self, wanted: &[Handle]) -> Vec<TokenStream> {
        let found = wanted.iter().filter_map(|wanted| {
            let index = self.all.iter().position(|own| own.text() == wanted.text())?;
            let borrowed = borrowed(index);
            Some(placed(quote!((*#borrowed).clone()), self.all[index].name.span()))
        });
        found.collect()
    }

    /// For those that `rust` mentions, and that no parameter of a block hides.
    pub fn clones(&self, signature: &Signature, rust: &TokenStream) -> Clones {
        let mut clones = Clones::default();
        if self.all.is_empty() {
            return clones;
        }
        let mut mentioned = words(rust);
        for parameter in signature.parameters.iter().filter(|_| signature.has_body) {
            mentioned.remove(parameter.name.as_str());
        }
        for (index, handle @ Handle { name, .. }) in self.all.iter().enumerate() {
            if mentioned.remove(&handle.text()) && Some(index) != self.transaction {
                let borrowed = borrowed(index);
                clones.for_extern.extend(cloned(name, quote!((*#borrowed))));
                clones.for_call.extend(cloned(name, quote!(#name)));
            }
        }
        clones
    }
}

/// Statements that bind handles anew.
#[derive(Default)]
pub struct Clones {
    pub for_extern: TokenStream,
    /// From the extern's own. A future outlives its call, so it cannot borrow those.
    pub for_call: TokenStream,
}

/// By a method call, so that a reference gives a clone of what it refers to.
fn cloned(name: &Ident, from: TokenStream) -> TokenStream {
    let from = placed(from, name.span());
    quote_spanned!(ours_at(name.span())=> let #name = #from.clone(); let _ = &#name;)
}

fn borrowed(index: usize) -> Ident {
    format_ident!("__handle{index}")
}

/// Every name in `rust`, with those that a format string holds, as in `"{name}"`.
fn words(rust: &TokenStream) -> HashSet<String> {
    let mut words = HashSet::new();
    for tree in all_trees(rust.clone()) {
        match tree {
            TokenTree::Ident(name) => drop(words.insert(name.unraw().to_string())),
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                let holes =
                    text.split('{').skip(1).filter_map(|hole| hole.split(['}', ':']).next());
                words.extend(holes.map(str::to_owned));
            }
            TokenTree::Group(_) | TokenTree::Punct(_) => {}
        }
    }
    words
}
