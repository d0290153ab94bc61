//! Where the Rust of an extern ends. Each function takes all the trees that are left.
//!
//! `extern` can also be an HTML attribute, so each form is taken only where it is plainly a declaration.

use proc_macro2::{Delimiter, Ident, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Type};

use super::handles::handles;
use super::read::{is_punct, read};

/// All up to the `;`, or up to the next declaration if that was forgotten.
pub(crate) fn expression_length(trees: &[TokenTree]) -> usize {
    let whole = &trees[..before_semicolon(trees).unwrap_or(trees.len())];
    let declaration = whole.windows(2).position(|pair| {
        matches!(pair, [TokenTree::Ident(word), TokenTree::Ident(_)] if word == "extern" || word == "fun" || word == "var")
    });
    // In Rust those can be names, as in `var as u8`.
    declaration.filter(|_| read(whole, Expr::parse).is_none()).unwrap_or(whole.len())
}

/// That of `a, b: Type`, if a `;` follows it.
pub(crate) fn handles_length(trees: &[TokenTree]) -> Option<usize> {
    before_semicolon(trees).filter(|&length| length > 0 && handles(&trees[..length]).is_some())
}

/// That of `db` or `db: Type`, if a `;` follows it. With the name.
pub(crate) fn one_handle_length(trees: &[TokenTree]) -> Option<(usize, Option<Ident>)> {
    let length = before_semicolon(trees)?;
    let [handle] = handles(&trees[..length])?.try_into().ok()?;
    Some((length, Some(handle.name)))
}

/// That of a type's path, if `;` or a body follows it. With its last segment, unless it is
/// given another name with `as`.
pub(crate) fn path_length(trees: &[TokenTree]) -> Option<(usize, Option<Ident>)> {
    let is_end = |at: usize| match &trees[at..] {
        // Such a block is one of the type's arguments.
        [TokenTree::Group(_), next, ..] if is_punct(next, '>') || is_punct(next, ',') => false,
        // The field of a newtype. In `Of<fn(A) -> B>`, a mark follows the brackets.
        [TokenTree::Group(field), rest @ ..] if field.delimiter() == Delimiter::Parenthesis => {
            at > 0 && !matches!(rest, [next @ TokenTree::Punct(_), ..] if !is_punct(next, ';'))
        }
        [TokenTree::Group(body), ..] => body.delimiter() == Delimiter::Brace,
        rest => is_punct(&rest[0], ';'),
    };
    let head = &trees[..(0..trees.len()).find(|&at| is_end(at))?];
    match head {
        [path @ .., TokenTree::Ident(word), TokenTree::Ident(_)] if word == "as" => {
            read(path, Type::parse).map(|_| (path.len(), None))
        }
        path => Some((path.len(), Some(read(path, last_segment)??))),
    }
}

fn last_segment(input: ParseStream) -> syn::Result<Option<Ident>> {
    let mut of = input.parse()?;
    // What `macro_rules!` passes as one fragment.
    while let Type::Group(group) = of {
        of = *group.elem;
    }
    let Type::Path(of) = of else { return Ok(None) };
    Ok(of.path.segments.into_iter().next_back().map(|segment| segment.ident))
}

/// Rust has none in an expression or a type, but inside brackets.
fn before_semicolon(trees: &[TokenTree]) -> Option<usize> {
    trees.iter().position(|tree| is_punct(tree, ';'))
}
