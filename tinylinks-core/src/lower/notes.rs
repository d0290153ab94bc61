//! What the names in a program turned out to mean, so that its closures can be hashed by their tokens.

use smol_str::SmolStr;

use super::{Lowering, VariableId};
use crate::code::{Case, Constructor, FunctionId, RouteId, Span, VariantId};

/// Only a program with routes keeps these.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    /// Each is about the first token of its span that is no round bracket. Of two for one token, the earlier holds.
    pub meanings: Vec<(Span, Note)>,
    /// The span of each function of the code.
    pub extents: Vec<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum Note {
    Binder(VariableId),
    Variable(VariableId),
    Function(FunctionId),
    BuiltIn,
    /// In `url`.
    Route(RouteId),
    /// By its place among the declared types.
    Type(usize),
    Variant(VariantId),
    Predicate,
    /// `Text` or `Elem`, in a pattern.
    ReadsMarkup,
    /// Starts an element or a fragment, which ends at this token.
    Markup(u32),
    /// Starts the name of an attribute that has a hole. Both names are in lower case.
    Attribute {
        tag: SmolStr,
        name: SmolStr,
    },
}

impl Lowering<'_> {
    pub(super) fn note(&mut self, span: Span, note: impl FnOnce() -> Note) {
        if let Some(notes) = &mut self.out.notes {
            notes.meanings.push((span, note()));
        }
    }

    pub(super) fn note_constructor(&mut self, span: Span, constructor: Constructor) {
        if let Constructor::Variant(variant) = constructor {
            self.note(span, || Note::Variant(variant));
        }
    }

    pub(super) fn note_case(&mut self, span: Span, case: &Case) {
        match *case {
            Case::Built(Constructor::Text | Constructor::Elem) => {
                self.note(span, || Note::ReadsMarkup)
            }
            Case::Built(constructor) => self.note_constructor(span, constructor),
            Case::Is(_) => {}
        }
    }
}
