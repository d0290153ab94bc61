//! Shortens the steps of a checked program when it is loaded. The same evaluator then runs fewer of them.
//!
//! Each pass turns steps into steps that give the same values, pages and events, and the same faults
//! at the same places. Only the budget can tell. That holds for a program whose types fit: in any
//! other, a step that is left out might have gone wrong.
//!
//! The passes lean on how `lower` writes steps. Pages, choices and loops nest. A function has one
//! `Return`, at its end. A slot is bound before it is read, and keeps its value while it is in scope.

mod aliases;
mod holes;
mod inline;
mod parts;
mod places;
mod rewrite;
mod rotate;
mod tidy;

pub(crate) use places::{Place, Places};

use crate::code::Code;

/// The functions keep their numbers and their captures, so closures and tokens are as they were.
pub(crate) fn shorten(code: &mut Code) -> Places {
    inline::inline_calls(code);
    let mut places = Places::of(code);
    let Code { functions, mentions, constants, inspects_xml, .. } = code;
    for function in functions {
        aliases::remove_aliases(function, mentions);
        // A pattern sees where each page begins and ends.
        if !*inspects_xml {
            holes::write_in_holes(function, mentions, constants);
        }
        places.read_in_place(function, mentions);
        tidy::tidy(function);
        rotate::rotate_loops(function);
    }
    places
}
