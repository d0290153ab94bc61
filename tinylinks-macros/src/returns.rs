//! `return` in an extern's block.
//!
//! The block sits in a closure that returns a `Result`, so that `?` makes a fault. But `return x`
//! should give the declared type, so it becomes a `break` out of the block. Closures, `async` blocks
//! and functions inside keep their own. If one is misjudged, the result is an error from rustc.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::expand::ours_at;

/// rustc's own parser gives up long before this.
const DEEPEST: usize = 512;

/// `block` as an expression that each of its own `return`s ends.
pub fn ended_by_return(block: &Group) -> TokenStream {
    let mut is_found = false;
    let inside = rewritten(block.stream(), DEEPEST, &mut is_found);
    // The braces are ours, so that no lint calls them needless.
    let at = ours_at(block.span());
    if is_found {
        quote_spanned!(at=> '__body: { #inside })
    } else {
        let inside = block.stream();
        quote_spanned!(at=> { #inside })
    }
}

fn rewritten(stream: TokenStream, depth: usize, is_found: &mut bool) -> TokenStream {
    let (trees, mut out) = (stream.into_iter().collect::<Vec<_>>(), TokenStream::new());
    let mut at = 0;
    while let Some(tree) = trees.get(at) {
        let own = at + length_of_inner_body(&trees[..at], &trees[at..]);
        match tree {
            _ if own > at => out.extend(trees[at..own].iter().cloned()),
            TokenTree::Ident(word) if word == "return" => {
                *is_found = true;
                out.extend(quote_spanned!(ours_at(word.span())=> break '__body));
            }
            TokenTree::Group(group) if depth > 0 => {
                let mut copy =
                    Group::new(group.delimiter(), rewritten(group.stream(), depth - 1, is_found));
                copy.set_span(group.span());
                out.extend(quote!(#copy));
            }
            other => out.extend([other.clone()]),
        }
        at = own.max(at + 1);
    }
    out
}

/// How many of `trees` are a closure, an `async` block or a function. 0 if none starts there.
fn length_of_inner_body(before: &[TokenTree], trees: &[TokenTree]) -> usize {
    let until = |from: usize, ends: &dyn Fn(&TokenTree) -> bool| {
        trees[from..].iter().position(ends).map_or(trees.len(), |found| from + found + 1)
    };
    let is_block = |tree: &TokenTree| matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    match trees {
        [TokenTree::Ident(word), TokenTree::Ident(_), ..] if word == "fn" => until(0, &is_block),
        [TokenTree::Ident(word), block, ..]
            if (word == "async" || word == "move") && is_block(block) =>
        {
            2
        }
        [bar, ..] if is(bar, '|') && starts_operand(before) => {
            let body = until(1, &|tree| is(tree, '|'));
            match trees.get(body) {
                Some(next) if is_block(next) || is(next, '-') => {
                    until(body, &|tree| is_block(tree) || is(tree, ';'))
                }
                _ => until(body, &|tree| is(tree, ',') || is(tree, ';')),
            }
        }
        _ => 0,
    }
}

/// Whether a `|` after these opens a closure, and is not an operator.
fn starts_operand(before: &[TokenTree]) -> bool {
    match before.last() {
        None => true,
        Some(TokenTree::Ident(word)) => word == "move" || word == "async",
        Some(TokenTree::Punct(punct)) => {
            punct.as_char() != '?' && (punct.as_char(), punct.spacing()) != ('|', Spacing::Joint)
        }
        Some(_) => false,
    }
}

fn is(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}
