//! A run of tokens as the bytes of a [`Part`].
//!
//! A token that lowering has said nothing of counts as it is written. So does any new syntax.

use std::ops::Range;

use super::items::Items;
use super::part::{Binders, Part, Reference};
use crate::code::FunctionId;
use crate::lower::{Note, Origin, VariableId};
use crate::syntax::tokens::{Bracket, Token};
use crate::token::fingerprint::write_token;
use crate::token::wire::write_bytes;

/// Markup or a hole in it, with its last token.
#[derive(Clone, Copy)]
enum Region {
    Markup(usize),
    Hole(usize),
}

impl Items<'_> {
    pub fn spelled(&self, mut part: Part, tokens: Range<usize>, binders: Binders) -> Part {
        let (mut at, mut regions) = (tokens.start, Vec::new());
        while at < tokens.end {
            match (regions.last(), &self.tokens[at], &self.notes[at]) {
                (Some(Region::Markup(_)), Token::Open { bracket: Bracket::Curly, close }, _) => {
                    regions.push(Region::Hole(*close))
                }
                (None | Some(Region::Hole(_)), _, Some(Note::Markup(last))) => {
                    part.spelled.loose.push(b'M');
                    regions.push(Region::Markup(*last as usize));
                }
                _ => {}
            }
            match regions.last() {
                _ if !self.numbering.is_hashed(at) => {}
                Some(Region::Markup(_)) => self.markup_token(at, &mut part),
                _ if let Some(inner) = self.inner_function(at) => at = self.skip(inner, &mut part),
                _ => self.code_token(at, binders, &mut part),
            }
            let is_over =
                |&mut (Region::Markup(last) | Region::Hole(last)): &mut Region| last == at;
            if let Some(Region::Markup(_)) = regions.pop_if(is_over) {
                part.spelled.loose.push(b'N');
            }
            at += 1;
        }
        part
    }

    fn inner_function(&self, at: usize) -> Option<FunctionId> {
        let is_written_here = |id: &FunctionId| {
            !matches!(self.notes[at], Some(Note::BuiltIn)) && !self.lowered.source(*id).is_extern
        };
        self.starts.get(&at).copied().filter(is_written_here)
    }

    /// Stands in for a function inside another, and gives its last token.
    fn skip(&self, inner: FunctionId, part: &mut Part) -> usize {
        let extent = self.extents[inner.index()];
        if self.lowered.source(inner).name.is_none() {
            part.blank(b'A', Reference::Item(inner.index()));
        } else if self.notes[extent.first as usize + 1].is_some() {
            // A declaration that ends its block is that block's value.
            part.blank(b'Y', Reference::Item(inner.index()));
        } else {
            part.spelled.letter(b'X');
        }
        extent.last as usize
    }

    fn markup_token(&self, at: usize, part: &mut Part) {
        write_token(&self.tokens[at], &mut part.spelled.exact);
        if let Some(Note::Attribute { tag, name }) = &self.notes[at] {
            // Only in these does the tag decide whether the hole takes a closure.
            let takes_closure = matches!(
                (&**tag, &**name),
                ("a", "href") | ("form", "action" | "hx-post" | "data-hx-post")
            );
            part.spelled.loose.push(if takes_closure { b'K' } else { b'J' });
            write_bytes(name.as_bytes(), &mut part.spelled.loose);
        }
    }

    fn code_token(&self, at: usize, binders: Binders, part: &mut Part) {
        let declaration = match self.notes[at] {
            Some(Note::Binder(variable)) => return self.binder(variable, at, binders, part),
            Some(Note::Variable(variable)) => return self.variable(variable, at, part),
            Some(Note::Function(id)) => return part.blank(b'F', Reference::Item(id.index())),
            Some(Note::Route(id)) => {
                return part.blank(b'R', Reference::Item(self.first_route + id.index()));
            }
            Some(Note::Type(index)) => Some(self.first_type + index),
            Some(Note::Variant(id)) => self.types.get(&*self.lowered.code.tag(id).owner).copied(),
            Some(Note::Predicate) => self.predicates.get(self.word(at)).copied(),
            Some(Note::ReadsMarkup) => {
                part.reads_markup = true;
                None
            }
            _ => None,
        };
        part.spelled.both(|out| write_token(&self.tokens[at], out));
        if let Some(item) = declaration {
            part.blank(b'U', Reference::Item(item));
        }
    }

    fn binder(&self, variable: VariableId, at: usize, binders: Binders, part: &mut Part) {
        // A browser knows a form's parameters by their names.
        let is_label = self.lowered.variable(variable).origin == Origin::FormField;
        if is_label || binders == Binders::Named {
            part.blank(b'L', Reference::Variable(variable));
            part.spelled.text(self.word(at));
        } else {
            part.blank(b'D', Reference::Variable(variable));
            write_bytes(self.word(at).as_bytes(), &mut part.spelled.loose);
        }
    }

    /// With no markup, only its name tells "from {a} to {b}" from "to {b} from {a}".
    fn variable(&self, variable: VariableId, at: usize, part: &mut Part) {
        part.blank(b'V', Reference::Variable(variable));
        write_bytes(self.word(at).as_bytes(), &mut part.spelled.loose);
        if let Some(&item) = self.extern_variables.get(&self.lowered.variable(variable).span.first)
        {
            part.blank(b'U', Reference::Item(item));
        }
    }
}
