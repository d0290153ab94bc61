//! `extern use`: the Rust variables that each extern has its own clone of.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use tinylinks_core::__private::interface::Signature;

use crate::expand::{Expansion, ours_at};

pub struct Handles(Vec<Ident>);

impl Expansion<'_> {
    pub fn handles(&self) -> Handles {
        let all =
            self.compiled.interface.handles.iter().flat_map(|&token| self.rust(token).clone());
        Handles(
            all.filter_map(
                |tree| if let TokenTree::Ident(name) = tree { Some(name) } else { None },
            )
            .collect(),
        )
    }
}

impl Handles {
    /// Statements that see that each exists, and count as its use.
    pub fn looked_up(&self) -> TokenStream {
        let names = &self.0;
        quote!(#(let _ = &#names;)*)
    }

    /// Statements that clone those that `rust` mentions, and that no parameter of a block hides.
    pub fn clones(&self, signature: &Signature, rust: &TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return TokenStream::new();
        }
        let mut mentioned = words(rust);
        for parameter in signature.parameters.iter().filter(|_| signature.has_body) {
            mentioned.remove(parameter.name.as_str());
        }
        let clones = self.0.iter().filter(|name| mentioned.remove(&plain(name))).map(|name| {
            // A method call, so that a reference gives a clone of what it refers to.
            quote_spanned!(ours_at(name.span())=> let #name = #name.clone(); let _ = &#name;)
        });
        clones.collect()
    }
}

fn plain(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// Every name in `rust`, with those that a format string holds, as in `"{name}"`.
fn words(rust: &TokenStream) -> HashSet<String> {
    let (mut words, mut pending) = (HashSet::new(), vec![rust.clone()]);
    while let Some(stream) = pending.pop() {
        for tree in stream {
            match tree {
                TokenTree::Ident(name) => drop(words.insert(plain(&name))),
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Literal(literal) => {
                    let text = literal.to_string();
                    let holes =
                        text.split('{').skip(1).filter_map(|hole| hole.split(['}', ':']).next());
                    words.extend(holes.map(str::to_owned));
                }
                TokenTree::Punct(_) => {}
            }
        }
    }
    words
}
