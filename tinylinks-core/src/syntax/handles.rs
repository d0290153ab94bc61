//! What follows `extern use`: the names of Rust's variables, perhaps with their types.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::rust_side::is_punct;
use super::tokens::Origins;

/// One name in an `extern use`.
pub struct Handle {
    /// The variable.
    pub name: Ident,
    /// Its Rust type, if that is written.
    pub of: Option<TokenStream>,
}

impl Handle {
    /// Its name, without any `r#`.
    pub fn text(&self) -> String {
        self.name.to_string().trim_start_matches("r#").to_owned()
    }
}

impl Origins {
    /// The Rust that this token stands for.
    pub fn rust_at(&self, token: u32) -> &TokenStream {
        &self.rust[self.rust.partition_point(|entry| entry.0 < token)].1
    }

    /// Those of the `extern use` whose names this token stands for.
    pub fn handles(&self, token: u32) -> Vec<Handle> {
        parse(&self.rust_at(token).clone().into_iter().collect::<Vec<_>>()).unwrap_or_default()
    }
}

/// `a, b: Type`, unless `trees` are anything else.
pub(super) fn parse(mut trees: &[TokenTree]) -> Option<Vec<Handle>> {
    let mut handles = Vec::new();
    while !trees.is_empty() {
        let (entry, rest) = trees.split_at(entry_length(trees)?);
        let (name, of) = match entry {
            [TokenTree::Ident(name)] => (name, None),
            [TokenTree::Ident(name), colon, of @ ..] if is_punct(colon, ':') && !of.is_empty() => {
                (name, Some(of.iter().cloned().collect()))
            }
            _ => return None,
        };
        handles.push(Handle { name: name.clone(), of });
        trees = rest.get(1..).unwrap_or_default();
    }
    Some(handles)
}

/// Up to the first comma outside angle brackets. `None` if one closes that was not opened, as a tag's does.
fn entry_length(trees: &[TokenTree]) -> Option<usize> {
    let mut depth = 0usize;
    for (index, tree) in trees.iter().enumerate() {
        let ends_arrow = index > 0 && is_punct(&trees[index - 1], '-');
        match tree {
            _ if depth == 0 && is_punct(tree, ',') => return Some(index),
            _ if is_punct(tree, '<') => depth += 1,
            _ if is_punct(tree, '>') && !ends_arrow => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    Some(trees.len())
}
