//! Hands tokens to `syn`, once they are known to be shallow.
//!
//! `syn` parses, visits and drops by recursion, and the compiler's tokens cannot go to a thread
//! with a larger stack. It recurses without brackets too, as in `- - x`, `a.b().c()` and `A<A<A>>`.
//! But each level takes a token, so a sum over tokens bounds the stack. The test in the macros'
//! `returns.rs` holds these figures against each way to nest.

use proc_macro2::{Delimiter, TokenTree};
use syn::parse::Parser;

/// All in KiB, for unoptimised code. rustc's stack has 8 MiB.
const ALLOWANCE: usize = 3500;
/// For a token that may start a type inside a type, and for brackets.
const TYPE: usize = 56;
/// For one that may start an expression or a pattern inside another.
const EXPRESSION: usize = 12;
/// For one that can only lengthen a chain, which is parsed in a loop.
const LINK: usize = 2;

/// What `parser` makes of all of `trees`. `None` if that fails, or if they might nest too deep.
pub fn read<P: Parser>(trees: &[TokenTree], parser: P) -> Option<P::Output> {
    is_shallow(trees).then(|| parser.parse2(trees.iter().cloned().collect()).ok())?
}

/// Whether `tree` is that mark.
pub fn is_punct(tree: &TokenTree, wanted: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn is_shallow(trees: &[TokenTree]) -> bool {
    let mut pending = vec![(trees.to_vec(), 0)];
    while let Some((trees, outer)) = pending.pop() {
        let mut rest = &trees[..];
        while let Some(run @ [_, ..]) = rest.split_off(..run_length(rest)) {
            let stack = outer + stack_for(run);
            if stack > ALLOWANCE {
                return false;
            }
            pending.extend(run.iter().filter_map(|tree| match tree {
                TokenTree::Group(group) => Some((Vec::from_iter(group.stream()), stack + TYPE)),
                _ => None,
            }));
        }
    }
    true
}

/// How many of `trees` there are up to a place that nothing nests across.
fn run_length(trees: &[TokenTree]) -> usize {
    // A comma is no such place among a type's arguments, or a closure's parameters.
    let (mut angles, mut has_bar) = (0usize, false);
    for (index, tree) in trees.iter().enumerate() {
        let follows = |mark| index > 0 && is_punct(&trees[index - 1], mark);
        match (tree, trees.get(index + 1)) {
            (TokenTree::Punct(punct), _) => match punct.as_char() {
                ';' => return index + 1,
                ',' if angles == 0 && !has_bar => return index + 1,
                '>' if follows('=') => return index + 1,
                '>' if !follows('-') => angles = angles.saturating_sub(1),
                '<' => angles += 1,
                '|' => has_bar = true,
                _ => {}
            },
            (TokenTree::Group(block), Some(TokenTree::Ident(next)))
                if block.delimiter() == Delimiter::Brace
                    && ["else", "as", "in"].iter().all(|goes_on| next != goes_on) =>
            {
                return index + 1;
            }
            _ => {}
        }
    }
    trees.len()
}

/// Apart from what its brackets hold.
fn stack_for(run: &[TokenTree]) -> usize {
    let (mut now, mut most, mut at_last_if) = (0, 0, 0);
    for (index, tree) in run.iter().enumerate() {
        match (tree, run.get(index + 1)) {
            (TokenTree::Ident(word), _) if word == "if" => {
                (at_last_if, now) = (now, now + EXPRESSION)
            }
            // All that was begun since that `if` is over.
            (TokenTree::Ident(word), Some(TokenTree::Ident(_))) if word == "else" => {
                now = at_last_if + LINK
            }
            // One of the two is a keyword.
            (TokenTree::Ident(_), Some(TokenTree::Ident(_))) => now += EXPRESSION,
            (TokenTree::Punct(punct), next) => {
                now += match punct.as_char() {
                    '<' | '>' | '&' | '*' => TYPE,
                    '.' if !next.is_some_and(|next| is_punct(next, '.')) => LINK,
                    '?' | ':' | ',' => LINK,
                    _ => EXPRESSION,
                }
            }
            _ => now += LINK,
        }
        most = most.max(now);
    }
    most
}
