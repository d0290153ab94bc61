//! `if`, `switch` and `for`, as tests and jumps.

use crate::code::{Address, Operand, Slot, Source, Span, Step};
use crate::diagnostic::Uncovered;
use crate::lower::{Lowering, Origin};
use crate::syntax::ast::{Arm, Block, Branch, Expr, Pattern, PatternKind};

/// A choice whose arms are being lowered.
pub(crate) struct Choice {
    to: Slot,
    yields: Vec<Address>,
    span: Span,
}

impl Lowering<'_> {
    pub fn choose(&mut self, span: Span) -> Choice {
        self.emit(Step::Choose, span);
        Choice { to: self.new_slot(Origin::Computed, span), yields: Vec::new(), span }
    }

    pub fn end_arm(&mut self, choice: &mut Choice, value: Operand) {
        let step = Step::Yield { to: choice.to, value, end: Address::default() };
        choice.yields.push(self.emit(step, value.span));
    }

    pub fn join(&mut self, choice: Choice) -> Operand {
        self.emit(Step::Join { to: choice.to }, choice.span);
        self.land(choice.yields);
        Operand { source: Source::Slot(choice.to), span: choice.span }
    }

    pub fn conditional(&mut self, branches: &[Branch], otherwise: &Block, span: Span) -> Operand {
        let mut choice = self.choose(span);
        for &Branch { ref test, wanted, ref body } in branches {
            let condition = self.expression(test);
            let step = Step::Test { condition, wanted, otherwise: Address::default() };
            let test = self.emit(step, condition.span);
            let value = self.block(body);
            self.end_arm(&mut choice, value);
            self.land([test]);
        }
        let value = self.block(otherwise);
        self.end_arm(&mut choice, value);
        self.join(choice)
    }

    pub fn switch(&mut self, subject: &Expr, arms: &[Arm], span: Span) -> Operand {
        let head = Span::at(span.first as usize).to(subject.span);
        let unguarded = arms.iter().filter(|arm| arm.guard.is_none());
        self.check_coverage(unguarded.map(|arm| &arm.pattern), head, Uncovered::Switch);
        let subject = self.expression(subject);
        let mut choice = self.choose(span);
        let mut mismatches = Vec::new();
        for (index, Arm { pattern, guard, body }) in arms.iter().enumerate() {
            // Those of the last arm land nowhere: they are wrong.
            self.land(std::mem::take(&mut mismatches));
            self.distinct_in([pattern]);
            let value = self.scoped(|lowering| {
                let slot = match (subject.source, &pattern.kind) {
                    (Source::Slot(slot), kind) if !matches!(kind, PatternKind::Name(_)) => slot,
                    _ => {
                        let to = lowering.new_slot(Origin::Pattern, pattern.span);
                        lowering.emit(Step::Copy { to, from: subject }, pattern.span);
                        to
                    }
                };
                lowering.bind_pattern(pattern, slot, &mut mismatches);
                if let Some(guard) = guard {
                    let condition = lowering.expression(guard);
                    // Only a `Match` can go wrong, as a last arm that is passed over must.
                    let step = match index + 1 == arms.len() {
                        true => Step::is_true(condition),
                        false => {
                            Step::Test { condition, wanted: true, otherwise: Address::default() }
                        }
                    };
                    mismatches.push(lowering.emit(step, condition.span));
                }
                lowering.block(body)
            });
            self.end_arm(&mut choice, value);
        }
        self.join(choice)
    }

    /// A `for`. The values that `body` gives for its items are collected in `to`.
    pub fn repeat(
        &mut self,
        pattern: &Pattern,
        list: &Expr,
        to: Option<Slot>,
        span: Span,
        body: impl FnOnce(&mut Self, Operand) -> Option<Operand>,
    ) {
        let list = self.expression(list);
        self.emit(Step::Loop(list), span);
        let element = self.new_slot(Origin::LoopElement, pattern.span);
        let next = self.emit(Step::Next { to: element, done: Address::default() }, span);
        let value = self.scoped(|lowering| {
            lowering.distinct_in([pattern]);
            lowering.bind_irrefutably(pattern, element);
            body(lowering, Operand { source: Source::Slot(element), span: pattern.span })
        });
        self.emit(Step::Repeat { value, next }, span);
        self.land([next]);
        self.emit(Step::Collect { to }, span);
    }
}
