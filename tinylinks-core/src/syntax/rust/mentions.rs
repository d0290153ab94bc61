//! Which externs mention the transaction.
//!
//! It goes by tokens, since a mention may be in a macro's input. A local variable of that name counts too.

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;

use super::read::is_punct;

/// The name in the first `extern transaction` among the top-level `trees`.
pub(crate) fn transaction_name(trees: &[TokenTree]) -> Option<Ident> {
    trees.windows(3).find_map(|three| match three {
        [TokenTree::Ident(first), TokenTree::Ident(second), TokenTree::Ident(name)]
            if first == "extern" && second == "transaction" =>
        {
            Some(name.unraw())
        }
        _ => None,
    })
}

/// Whether `rust` has `name` as a variable: not as a field, a label or a part of a path.
pub(crate) fn mentions(rust: &[TokenTree], name: &Ident) -> bool {
    let mut pending = vec![rust.to_vec()];
    while let Some(trees) = pending.pop() {
        for (index, tree) in trees.iter().enumerate() {
            let before =
                |distance, mark| index >= distance && is_punct(&trees[index - distance], mark);
            match tree {
                TokenTree::Group(group) => pending.push(Vec::from_iter(group.stream())),
                TokenTree::Ident(word) if word.unraw() == *name => {
                    let is_other = (before(1, '.') && !before(2, '.'))
                        || (before(1, ':') && before(2, ':'))
                        || before(1, '\'')
                        || trees.get(index + 1).is_some_and(|next| is_punct(next, ':'));
                    if !is_other {
                        return true;
                    }
                }
                _ => {}
            }
        }
    }
    false
}
