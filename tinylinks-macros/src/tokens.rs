//! Going through the user's tokens, and pointing our own at them.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// How far a recursion follows brackets. rustc's own parser gives up long before this.
pub const DEEPEST: usize = 512;

/// Those in brackets too, in any order.
pub fn all_trees(tokens: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut pending = Vec::from_iter(tokens);
    std::iter::from_fn(move || {
        let tree = pending.pop()?;
        if let TokenTree::Group(group) = &tree {
            pending.extend(group.stream());
        }
        Some(tree)
    })
}

/// `tokens`, reported at `place` but resolved as before.
pub fn placed(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        let span = token.span().located_at(place);
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), placed(group.stream(), place)).into();
        }
        token.set_span(span);
        token
    });
    moved.collect()
}

/// For tokens of our own that are to be reported at `place`.
pub fn ours_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

pub fn first_span(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span())
}
