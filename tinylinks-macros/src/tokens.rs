//! Going through the user's tokens, and pointing our own at them.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use crate::editor;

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
        let span = token.span().located_at(editor::before(place));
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
    Span::call_site().located_at(editor::before(place))
}

/// Those of every edition.
const RUST_KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// A name that Rust cannot have is changed, and is then not found. Only a keyword is made raw, since an
/// editor does not rename a raw name.
pub fn rust_name(name: &str, span: Span) -> Ident {
    match name.trim_start_matches('$') {
        name @ ("_" | "self" | "Self" | "super" | "crate") => Ident::new(&format!("{name}_"), span),
        name if RUST_KEYWORDS.contains(&name) => Ident::new_raw(name, span),
        name => Ident::new(name, span),
    }
}

pub fn first_span(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |first| first.span())
}
