//! Loops that do nothing but write the fields of their items.
//!
//! Over rows from Rust, such a loop needs no slots at all: a turn is its `Write` steps, and each reads
//! its field as it goes. Anything out of the ordinary is left to the long way, which means the same.

use crate::code::{Address, Case, Constructor, FieldId, Piece, Slot, Step, Unary};
use crate::concrete::pages::Literal;
use crate::concrete::values::Shape;

const MOST_PARTS: usize = 32;

/// The body of such a loop.
pub(super) struct Template {
    /// All that it takes of its item.
    parts: Vec<Part>,
    pub writes: Vec<Write>,
    /// The markup after the last of them.
    pub end: Literal,
    /// What the long way would spend.
    pub steps_a_turn: usize,
}

pub(super) struct Write {
    pub at: Address,
    pub html: Literal,
    pub piece: Piece,
    /// Among the template's. With none, what the piece shows is the same at every turn.
    pub part: Option<usize>,
}

#[derive(Clone, Copy)]
enum Part {
    Whole,
    OfTuple { column: usize, width: usize },
    Field(FieldId),
}

impl Part {
    /// Where it is in rows of that shape, if they have it.
    #[inline]
    fn column(self, shape: Shape) -> Option<usize> {
        match (self, shape) {
            (Part::Whole, Shape::Bare) => Some(0),
            (Part::OfTuple { column, width }, Shape::Tuple(own)) if own == width => Some(column),
            (Part::Field(field), Shape::Record(layout)) => layout.place(field),
            _ => None,
        }
    }
}

impl Template {
    /// That of the loop that `steps[start]` begins, if it has one.
    pub fn of(steps: &[Step], start: usize) -> Option<Template> {
        let [Step::Loop(_), Step::Next { to: item, .. }, ..] = steps[start..] else { return None };
        let (mut bound, mut writes) = (Vec::<(Slot, Part)>::new(), Vec::new());
        let mut end = "";
        for (at, step) in steps.iter().enumerate().skip(start + 2) {
            match step {
                _ if bound.len() > MOST_PARTS => return None,
                Step::Write { html, piece: Piece::Nothing }
                    if matches!(steps.get(at + 1), Some(Step::Repeat { .. })) =>
                {
                    end = html;
                }
                Step::Write { html, piece } => {
                    let slot = piece.operand().and_then(|operand| operand.slot());
                    if slot == Some(item) {
                        bound.push((item, Part::Whole));
                    }
                    let part = bound.iter().position(|part| Some(part.0) == slot);
                    writes.push(Write {
                        at: at.into(),
                        html: Literal::of(html),
                        piece: piece.clone(),
                        part,
                    });
                }
                Step::Match { subject, case: Case::Built(Constructor::Tuple), fields, .. }
                    if subject.slot() == Some(item) =>
                {
                    let part = |column| Part::OfTuple { column, width: fields.len() };
                    bound.extend(fields.iter().copied().zip((0..).map(part)));
                }
                Step::Unary { to, operator: Unary::Field(field), operand }
                    if operand.slot() == Some(item) =>
                {
                    bound.push((*to, Part::Field(*field)));
                }
                Step::Repeat { value: None, .. } => {
                    let parts = bound.into_iter().map(|part| part.1).collect();
                    return Some(Template {
                        parts,
                        writes,
                        end: Literal::of(end),
                        steps_a_turn: at - start,
                    });
                }
                _ => return None,
            }
        }
        None
    }

    /// The column of each part, if rows of that shape have them all. In a checked program they do.
    #[inline]
    pub fn columns(&self, shape: Shape) -> Option<[u16; MOST_PARTS]> {
        let mut columns = [0; MOST_PARTS];
        for (column, part) in columns.iter_mut().zip(&self.parts) {
            *column = part.column(shape)?.try_into().ok()?;
        }
        Some(columns)
    }
}
