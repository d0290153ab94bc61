//! `requires` and `gives`, as steps of the function around an extern's Rust.
//!
//! A `for` is a loop over a list, or a choice on an option. What follows a test knows that it
//! passed, but a loop leaves no such trace on its own list. So a loop of a `gives` hands each item
//! back, and its value takes the place of that list. The machine sees that they are the same.

use std::cmp::Reverse;

use smol_str::SmolStr;

use super::clause_types::Known;
use crate::code::{Case, Constant, Constructor, Operand, Slot, Source, Span, Step};
use crate::lower::interface::RustType;
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Note, Origin};
use crate::syntax::ast::{Claim, Clause, Draw, Event, Expr, ExprKind, Name, PatternKind, Suffix};

const RESULT: SmolStr = SmolStr::new_static("result");

/// A value that is equal to a variable's, and of which more is known.
struct Restated<'e> {
    variable: &'e SmolStr,
    value: Operand,
}

/// What is done for each value that a clause draws.
#[derive(Clone, Copy)]
enum Deed<'e> {
    Assert(&'e Event),
    Occur(&'e Event),
    Ensure(&'e Expr, &'e Expr),
}

impl Lowering<'_> {
    pub(super) fn requirements(&mut self, clauses: &[Clause<Event>], known: &Known) {
        for Clause { draws, claim, span } in clauses {
            self.drawing(draws, Deed::Assert(claim), known, *span);
        }
    }

    /// Gives the result, of which the checker then knows what the clauses say.
    pub(super) fn promises(
        &mut self,
        clauses: &[Clause<Claim>],
        (mut result, of): (Operand, RustType),
        known: &Known,
    ) -> Operand {
        let is_hidden = known.binds(&RESULT);
        let known = &if is_hidden { known.clone() } else { known.with(RESULT, of) };
        // What is known of a list as a whole would be lost if a later clause put another in its place.
        let mut clauses = Vec::from_iter(clauses);
        clauses.sort_by_key(|clause| Reverse(clause.draws.len()));
        for Clause { draws, claim, span } in clauses {
            let deed = match claim {
                Claim::Event(event) => Deed::Occur(event),
                Claim::Equal(left, right) => Deed::Ensure(left, right),
            };
            let draw = |lowering: &mut Self| lowering.drawing(draws, deed, known, *span);
            match result.slot().filter(|_| !is_hidden) {
                Some(slot) => {
                    let restated = self.with_result(slot, draw).filter(|it| *it.variable == RESULT);
                    result = restated.map_or(result, |restated| restated.value);
                }
                None => _ = draw(self),
            }
        }
        result
    }

    /// In `inner`, `result` is the value in `slot`. No token binds it, so a hash has it as a plain word.
    fn with_result<T>(&mut self, slot: Slot, inner: impl FnOnce(&mut Self) -> T) -> T {
        let id = self.out.variable_id(self.current, slot);
        self.out.variables[id.index()].name = Some(RESULT);
        let outer = self.out.notes.as_mut().map(|notes| std::mem::take(&mut notes.meanings));
        let done = self.scoped(|lowering| {
            lowering.scopes.bind(&RESULT, Meaning::Variable(id, slot));
            inner(lowering)
        });
        if let (Some(notes), Some(outer)) = (&mut self.out.notes, outer) {
            let mut own = std::mem::replace(&mut notes.meanings, outer);
            own.retain(|(_, note)| !matches!(note, Note::Variable(variable) if *variable == id));
            notes.meanings.extend(own);
        }
        done
    }

    fn drawing<'e>(
        &mut self,
        draws: &'e [Draw],
        deed: Deed,
        known: &Known,
        span: Span,
    ) -> Option<Restated<'e>> {
        let [draw @ Draw { pattern, from }, inner @ ..] = draws else {
            self.carry_out(deed, span);
            return None;
        };
        let (is_option, known) = known.drawn(draw, &self.out.interface);
        // Gives the item, if its parts have been restated.
        let turn = |lowering: &mut Self| {
            let restated = lowering.drawing(inner, deed, &known, span)?;
            let is_item =
                matches!(&pattern.kind, PatternKind::Name(name) if name == restated.variable);
            is_item.then_some(restated.value)
        };
        let place = place(from).filter(|_| !matches!(deed, Deed::Assert(_)));
        let value = if is_option {
            self.held(draw, span, turn)?
        } else {
            let to = self.new_slot(Origin::Computed, span);
            self.repeat(pattern, from, place.as_ref().map(|_| to), span, |lowering, item| {
                let item = turn(lowering).unwrap_or(item);
                place.as_ref().map(|_| item)
            });
            Operand { source: Source::Slot(to), span }
        };
        let (variable, fields) = place?;
        let whole = self.variable_value(variable, span)?;
        Some(Restated { variable, value: self.replaced(whole, &fields, value) })
    }

    fn carry_out(&mut self, deed: Deed, span: Span) {
        match deed {
            Deed::Assert(event) => _ = self.assertion(event),
            Deed::Occur(event) => _ = self.event(event),
            Deed::Ensure(left, right) => {
                let (left, right) = (self.expression(left), self.expression(right));
                self.emit(Step::Ensure { left, right }, span);
            }
        }
    }

    /// Takes one `turn` if the option holds a value. If that gives another, this gives the option of it.
    fn held(
        &mut self,
        Draw { pattern, from }: &Draw,
        span: Span,
        turn: impl FnOnce(&mut Self) -> Option<Operand>,
    ) -> Option<Operand> {
        let (subject, mut choice) = (self.expression(from), self.choose(span));
        let (item, constructor) = (self.new_slot(Origin::Pattern, pattern.span), Constructor::Some);
        let (case, fields) = (Case::Built(constructor), vec![item]);
        let missed = self.emit(Step::Match { subject, case, fields, otherwise: None }, from.span);
        let restated = self.scoped(|lowering| {
            lowering.distinct_in([pattern]);
            lowering.bind_irrefutably(pattern, item);
            turn(lowering)
        });
        let none = self.constant(Constant::None, span);
        let some = restated.map(|item| {
            self.compute(span, |to| Step::Construct { to, constructor, fields: vec![item] })
        });
        self.end_arm(&mut choice, some.unwrap_or(none));
        self.land([missed]);
        self.end_arm(&mut choice, none);
        let joined = self.join(choice);
        some.map(|_| joined)
    }

    /// That of a variable of this function, with no note of a mention.
    fn variable_value(&self, name: &str, span: Span) -> Option<Operand> {
        let Meaning::Variable(id, slot) = self.scopes.find(name)? else { return None };
        let is_own = self.out.variable(id).owner == self.current;
        is_own.then_some(Operand { source: Source::Slot(slot), span })
    }

    /// `whole`, with `value` at the end of the path through `fields`.
    fn replaced(&mut self, whole: Operand, fields: &[&Name], value: Operand) -> Operand {
        let mut records = vec![whole];
        for name in fields.iter().take(fields.len().saturating_sub(1)) {
            let to = self.new_slot(Origin::Computed, name.span);
            self.read_field(records[records.len() - 1], name, to);
            records.push(Operand { source: Source::Slot(to), span: name.span });
        }
        let path = records.into_iter().zip(fields).rev();
        path.fold(value, |value, (record, name)| self.with_field(record, name, value, whole.span))
    }
}

/// The variable and the fields of `a.b.c`.
fn place(expr: &Expr) -> Option<(&SmolStr, Vec<&Name>)> {
    let (first, suffixes) = match &expr.kind {
        ExprKind::Access(first, suffixes) => (&**first, &suffixes[..]),
        _ => (expr, &[][..]),
    };
    let ExprKind::Name(variable) = &first.kind else { return None };
    let fields = suffixes.iter().map(|(suffix, _)| match suffix {
        Suffix::Field(name) => Some(name),
        Suffix::Argument(_) => None,
    });
    Some((variable, fields.collect::<Option<_>>()?))
}
