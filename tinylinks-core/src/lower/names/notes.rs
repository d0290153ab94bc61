//! What the names in a program turned out to mean, so that its closures can be hashed by their tokens.
//!
//! Sealed tokens depend on which notes a program gets: see `token`.

use crate::code::{Case, Constructor, Span};
use crate::lower::{Lowering, Note};

impl Lowering<'_> {
    pub fn note(&mut self, span: Span, note: impl FnOnce() -> Note) {
        if let Some(notes) = &mut self.out.notes {
            notes.meanings.push((span, note()));
        }
    }

    pub fn note_constructor(&mut self, span: Span, constructor: Constructor) {
        // A result is in no hash, and `desugar` makes some at tokens that mean other things.
        if let Constructor::Variant(variant) | Constructor::Newtype(variant) = constructor
            && !variant.is_result()
        {
            self.note(span, || Note::Variant(variant));
        }
    }

    pub fn note_case(&mut self, span: Span, case: &Case) {
        match *case {
            Case::Built(Constructor::Text | Constructor::Elem) => {
                self.note(span, || Note::ReadsMarkup)
            }
            Case::Built(constructor) => self.note_constructor(span, constructor),
            Case::Is(_) => {}
        }
    }
}
