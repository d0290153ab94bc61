//! `if`, `switch`, `&&`, `||` and `for`, as tests and jumps.

use super::{Lowering, Origin};
use crate::code::{Address, Constant, Operand, Slot, Source, Span, Step};
use crate::diagnostic::Uncovered;
use crate::syntax::ast::{Block, Expr, Pattern, PatternKind};

/// What becomes of an expression's value. It decides what a missing `else` means.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Value,
    /// It is dropped.
    Statement,
    /// It goes into a hole.
    Content,
}

/// A choice whose arms are being lowered.
struct Choice {
    to: Slot,
    yields: Vec<Address>,
    span: Span,
}

impl Lowering<'_> {
    fn choose(&mut self, span: Span) -> Choice {
        self.emit(Step::Choose, span);
        Choice { to: self.new_slot(Origin::Computed, span), yields: Vec::new(), span }
    }

    fn end_arm(&mut self, choice: &mut Choice, value: Operand) {
        let step = Step::Yield { to: choice.to, value, end: Address::default() };
        choice.yields.push(self.emit(step, value.span));
    }

    fn join(&mut self, choice: Choice) -> Operand {
        self.emit(Step::Join { to: choice.to }, choice.span);
        self.land(choice.yields);
        Operand { source: Source::Slot(choice.to), span: choice.span }
    }

    fn test(&mut self, condition: Operand, wanted: bool) -> Address {
        self.emit(Step::Test { condition, wanted, otherwise: Address::default() }, condition.span)
    }

    pub(super) fn conditional(
        &mut self,
        arms: &[(Expr, Block)],
        otherwise: Option<&Block>,
        usage: Use,
        span: Span,
    ) -> Operand {
        let mut choice = self.choose(span);
        for (condition, body) in arms {
            let condition = self.expression(condition);
            let test = self.test(condition, true);
            let mut value = self.block_for(body, usage);
            if otherwise.is_none() && usage == Use::Statement {
                value = self.constant(Constant::Unit, value.span);
            }
            self.end_arm(&mut choice, value);
            self.land([test]);
        }
        let value = match otherwise {
            Some(body) => self.block_for(body, usage),
            None if usage == Use::Content => self.constant(Constant::Nothing, span),
            None => self.constant(Constant::Unit, span),
        };
        self.end_arm(&mut choice, value);
        self.join(choice)
    }

    /// `a || b` is `if a { true } else if b { true } else { false }`.
    pub(super) fn short_circuit(&mut self, on: bool, operands: &[Expr], span: Span) -> Operand {
        // A call at the end is yielded untested, so that it can be a tail call.
        let (tested, last_call) = match operands {
            [before @ .., last] if last.is_call() => (before, Some(last)),
            _ => (operands, None),
        };
        let mut choice = self.choose(span);
        for operand in tested {
            let condition = self.expression(operand);
            let test = self.test(condition, on);
            let early = self.constant(Constant::Bool(on), span);
            self.end_arm(&mut choice, early);
            self.land([test]);
        }
        let last = match last_call {
            Some(call) => self.expression(call),
            None => self.constant(Constant::Bool(!on), span),
        };
        self.end_arm(&mut choice, last);
        self.join(choice)
    }

    pub(super) fn switch(
        &mut self,
        subject: &Expr,
        arms: &[(Pattern, Block)],
        usage: Use,
        span: Span,
    ) -> Operand {
        let head = Span::at(span.first as usize).to(subject.span);
        self.check_coverage(arms.iter().map(|arm| &arm.0), head, Uncovered::Switch);
        self.check_reach(arms);
        let subject = self.expression(subject);
        let mut choice = self.choose(span);
        let mut mismatches = Vec::new();
        for (pattern, body) in arms {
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
                lowering.block_for(body, usage)
            });
            self.end_arm(&mut choice, value);
        }
        self.join(choice)
    }

    /// A `for`. The values that `body` gives are collected in `to`.
    pub(super) fn repeat(
        &mut self,
        pattern: &Pattern,
        list: &Expr,
        to: Option<Slot>,
        span: Span,
        body: impl FnOnce(&mut Self) -> Option<Operand>,
    ) {
        let list = self.expression(list);
        self.emit(Step::Loop(list), span);
        let element = self.new_slot(Origin::LoopElement, pattern.span);
        let next = self.emit(Step::Next { to: element, done: Address::default() }, span);
        let value = self.scoped(|lowering| {
            lowering.distinct_in([pattern]);
            lowering.bind_irrefutably(pattern, element);
            body(lowering)
        });
        self.emit(Step::Repeat { value, next }, span);
        self.land([next]);
        self.emit(Step::Collect { to }, span);
    }
}
