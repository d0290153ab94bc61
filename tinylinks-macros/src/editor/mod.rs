//! What the macros add when rust-analyzer runs them. rustc never sees any of it.
//!
//! rust-analyzer answers for a token by what it has become in the expansion. So each name in a
//! program gets a place in a *mirror*: Rust that never runs, whose names have the user's spans.
//!
//! - [`read`] finds the names and their scopes. It goes by tokens alone, since the parser drops a
//!   statement that is half typed, and that is where the cursor is.
//! - [`mirror`] writes them as Rust.
//! - [`errors`] and [`spans`] mend what the rest of the expansion would show.
//!
//! To complete a word, rust-analyzer expands the macro again with [`MARKER`] at the cursor, and reads
//! the real expansion at the offset that this has in the other. So the two must be equally long up to there.
//!
//! To take it all out, delete this folder and `tests/editor`, and each call into here. Under rustc,
//! those give nothing, or what they were given.

mod errors;
mod mirror;
mod read;
mod spans;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use proc_macro2::{Ident, TokenStream};
use tinylinks_core::__private::{Compiled, Sort};

use self::mirror::{Reach, mirror};
use self::read::{Outline, Tree, trees};
use crate::carrying::Carried;

pub use self::errors::as_expression;
pub use self::spans::{after, before, mentions_in_clauses};

const MARKER: &str = "raCompletionMarker";

/// By the name of the process. A variable could be inherited by rustc, and a `cfg` makes it warn.
fn is_running() -> bool {
    static IS_RUNNING: LazyLock<bool> = LazyLock::new(|| {
        let process = std::env::current_exe().unwrap_or_default();
        process.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_RUNNING
}

/// The items that all mirrors share, for `tinylinks::__private`.
pub fn support() -> TokenStream {
    is_running().then(mirror::support).unwrap_or_default()
}

/// The part of a module that its id is made from. In an editor that leaves out all that is in brackets,
/// since a new id has the whole crate analysed again.
pub fn identifying(declarations: &TokenStream) -> String {
    if !is_running() {
        return declarations.to_string();
    }
    let trees = trees(declarations.clone());
    let outline = Outline::of_module(&trees);
    let declared = outline.declarations.iter().map(|each| each.name);
    let used = outline.uses.iter().flatten().copied();
    declared.chain(used).flat_map(|word| [&word.text, " "]).collect()
}

/// The mirror of a program. The errors of `compiled` that are in its modules move to their `use`.
pub fn program(
    root: &TokenStream,
    program: TokenStream,
    fetched: &[Carried],
    compiled: &mut Compiled,
) -> TokenStream {
    if !is_running() {
        return TokenStream::new();
    }
    let (trees, others) = (trees(program), parts(fetched));
    let (outline, others) = (Outline::of_program(&trees), outlines(&others));
    errors::move_to_uses(compiled, &outline, &others);
    mirror(root, &outline, &others, Reach::Program)
}

/// The mirror of a module, and its syntax errors.
pub fn module(root: &TokenStream, module: &Carried, compiled: &Compiled) -> TokenStream {
    if !is_running() || module.sort == Sort::Refused {
        return TokenStream::new();
    }
    let (trees, others) = (trees(module.declarations.clone()), parts(&module.brought));
    let mut items =
        mirror(root, &Outline::of_module(&trees), &outlines(&others), Reach::Crate(module));
    items.extend(errors::of_syntax(compiled));
    items
}

/// A module or a derived type that has been fetched.
struct Part<'a> {
    name: &'a Ident,
    id: u64,
    outline: Outline<'a>,
}

/// With all that they have brought.
fn parts(fetched: &[Carried]) -> Vec<(&Carried, Vec<Tree>)> {
    let all = fetched.iter().flat_map(|each| [each].into_iter().chain(&each.brought));
    all.map(|each| (each, trees(each.declarations.clone()))).collect()
}

fn outlines<'a>(parts: &'a [(&Carried, Vec<Tree>)]) -> Vec<Part<'a>> {
    let all = parts.iter().map(|(Carried { name, id, .. }, trees)| Part {
        name,
        id: *id,
        outline: Outline::of_module(trees),
    });
    all.collect()
}
