//! Takes each `return` out of a body, so that every function has one way out, and no loop is left early.
//!
//! What follows a `return` moves into the branch that does not take it. Where several branches may
//! go on, they give `Ok(value)` and the others `Err(result)`, and a `switch` on that decides. A loop
//! that can be left becomes a call of the prelude's `for`, which stops at the first `Err`.

use super::operands::operands;
use crate::code::{Case, Constant, Constructor, Span, VariantId};
use crate::diagnostic::{Limit, Report};
use crate::limits::EXIT_DEPTH;
use crate::syntax::ast::{
    Arm, Block, Expr, ExprKind, Function, Pattern, PatternKind, Statement, Sugar, Temporary,
};

/// Rewrites `expr` if it is a body that has some. It stands `depth` deep.
pub(super) fn remove(expr: &mut Expr, depth: usize) -> Option<Report> {
    let ExprKind::Sugar(Sugar::Exits(body, at)) = &mut expr.kind else { return None };
    let body = std::mem::replace(&mut **body, Expr::constant(Constant::Unit, expr.span));
    let rewritten = Exits { at: std::mem::take(at), made: 0, depth }.expr(body, Ending::Plain);
    let too_deep = rewritten.as_ref().err().map(|&TooDeep(span)| Report::new(Limit::Exits, span));
    expr.kind =
        rewritten.map_or(ExprKind::Broken { has_call: true }, |body| ExprKind::Block(body.into()));
    too_deep
}

/// How a rewritten expression tells that the function is to be left.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    /// It need not: its value is the function's either way.
    Plain,
    /// By `Err(result)`, where it otherwise gives `Ok(value)`.
    Marked,
}

impl Ending {
    fn with(self, mark: VariantId, value: Expr) -> Expr {
        match self {
            Ending::Plain => value,
            Ending::Marked => Expr {
                span: value.span,
                kind: ExprKind::Construct(Constructor::Variant(mark), vec![value]),
            },
        }
    }
}

const GOES_ON: VariantId = VariantId::OK;
const LEAVES: VariantId = VariantId::ERR;

struct TooDeep(Span);

struct Exits {
    /// The tokens of the body's own `return`s, in order.
    at: Vec<u32>,
    /// How many temporaries there are.
    made: u32,
    depth: usize,
}

impl Exits {
    fn may_leave(&self, expr: &Expr) -> bool {
        let next = self.at.get(self.at.partition_point(|&token| token < expr.span.first));
        !is_inert(expr) && next.is_some_and(|&token| token <= expr.span.last)
    }

    fn first_to_leave(&self, block: &Block) -> Option<usize> {
        block.statements.iter().position(|each| value_of(each).is_some_and(|it| self.may_leave(it)))
    }

    /// A pattern and an expression for a new variable.
    fn temporary(&mut self, span: Span) -> (Pattern, Expr) {
        self.made += 1;
        let temporary = Temporary(self.made);
        (
            Pattern { kind: PatternKind::Temporary(temporary), span },
            Expr { kind: ExprKind::Temporary(temporary), span },
        )
    }

    fn expr(&mut self, mut expr: Expr, ending: Ending) -> Result<Expr, TooDeep> {
        if !self.may_leave(&expr) {
            return Ok(ending.with(GOES_ON, expr));
        }
        let (span, statements) = (expr.span, self.hoisted(&mut expr));
        if !statements.is_empty() {
            return self.block(Block { statements, ..expr.into() }, ending).map(Expr::from);
        }
        let kind = match expr.kind {
            ExprKind::Sugar(Sugar::Return(result)) => return Ok(ending.with(LEAVES, *result)),
            ExprKind::Block(block) => ExprKind::Block(self.block(block, ending)?),
            ExprKind::If(mut branches, mut otherwise) => {
                // A later test is then the first of an `if` of its own.
                if let Some(later) = branches.iter().position(|each| self.may_leave(&each.test)) {
                    otherwise =
                        Expr { kind: ExprKind::If(branches.split_off(later), otherwise), span }
                            .into();
                }
                self.each(
                    branches.iter_mut().map(|each| &mut each.body).chain([&mut otherwise]),
                    ending,
                )?;
                ExprKind::If(branches, otherwise)
            }
            ExprKind::Switch(subject, mut arms) => {
                self.each(arms.iter_mut().map(|each| &mut each.body), ending)?;
                ExprKind::Switch(subject, arms)
            }
            ExprKind::For(pattern, list, body) => {
                let body = self.block(body, Ending::Marked)?;
                let turn =
                    Function { parameters: vec![*pattern], span: body.span, body, is_made: true };
                let turn = Expr { span: turn.span, kind: ExprKind::Fun(Box::new(turn)) };
                let callee = Expr {
                    kind: ExprKind::Name("for".into()),
                    span: Span::at(span.first as usize),
                };
                let all = Expr {
                    kind: ExprKind::Call(Box::new(callee), vec![(turn, span), (*list, span)]),
                    span,
                };
                let (pattern, values) = self.temporary(span);
                return Ok(match ending {
                    Ending::Plain => self.decided(all, pattern, values.into(), ending),
                    Ending::Marked => all,
                });
            }
            // Its operands have been hoisted.
            kind => return Ok(ending.with(GOES_ON, Expr { kind, span })),
        };
        Ok(Expr { kind, span })
    }

    /// Moves the operands of `expr` to statements, up to the last that may leave.
    fn hoisted(&mut self, expr: &mut Expr) -> Vec<Statement> {
        let mut all = operands(expr);
        all.truncate(all.iter().rposition(|each| self.may_leave(each)).map_or(0, |last| last + 1));
        let moved = all.into_iter().filter(|each| !is_inert(each)).map(|operand| {
            let (pattern, temporary) = self.temporary(operand.span);
            Statement::Var { pattern, value: std::mem::replace(operand, temporary) }
        });
        moved.collect()
    }

    fn each<'b>(
        &mut self,
        blocks: impl Iterator<Item = &'b mut Block>,
        ending: Ending,
    ) -> Result<(), TooDeep> {
        for block in blocks {
            let before =
                std::mem::replace(block, Expr::constant(Constant::Unit, block.span).into());
            *block = self.block(before, ending)?;
        }
        Ok(())
    }

    fn block(&mut self, mut block: Block, ending: Ending) -> Result<Block, TooDeep> {
        self.depth += 2;
        if self.depth > EXIT_DEPTH {
            return Err(TooDeep(Span::at(block.span.last as usize)));
        }
        if let Some(first) = self.first_to_leave(&block) {
            let (statements, span) =
                (block.statements.split_off(first + 1), Span::at(block.span.last as usize));
            let rest = Block { statements, result: block.result.take(), span };
            block.result = match block.statements.pop() {
                Some(Statement::Var { pattern, value }) => {
                    Some(self.then(value, Some(pattern), rest, ending)?.into())
                }
                Some(Statement::Expr(value)) => Some(self.then(value, None, rest, ending)?.into()),
                _ => None,
            };
        } else if let Some(result) = block.result.take_if(|result| self.may_leave(result)) {
            block.result = Some(self.expr(*result, ending)?.into());
        } else if ending == Ending::Marked {
            block = ending.with(GOES_ON, block.into()).into();
        }
        self.depth -= 2;
        Ok(block)
    }

    /// `var pattern = value; rest`, or with no pattern `value; rest`.
    fn then(
        &mut self,
        mut value: Expr,
        pattern: Option<Pattern>,
        mut rest: Block,
        ending: Ending,
    ) -> Result<Expr, TooDeep> {
        if always_leaves(&value) {
            let is_constant = |result: &Expr| matches!(result.kind, ExprKind::Constant(_));
            if rest.statements.is_empty() && rest.result.as_deref().is_none_or(is_constant) {
                return self.expr(value, ending);
            }
            // It never runs, but its mistakes are still found.
            rest.result.get_or_insert(Expr::constant(Constant::Nothing, rest.span).into());
        } else if let (None, ExprKind::If(branches, otherwise)) = (&pattern, &mut value.kind)
            && branches.iter().all(|branch| block_always_leaves(&branch.body))
            && !branches[1..].iter().any(|branch| self.may_leave(&branch.test))
        {
            let own = std::mem::replace(otherwise, rest);
            if !own.only().is_some_and(|only| matches!(only.kind, ExprKind::Constant(_))) {
                otherwise.statements.insert(0, Statement::Expr(own.into()));
            }
            return self.expr(value, ending);
        }
        let (mut given, temporary) = self.temporary(value.span);
        match pattern {
            Some(pattern) => {
                rest.statements.insert(0, Statement::Var { pattern, value: temporary })
            }
            None => given.kind = PatternKind::Any,
        }
        let (marked, rest) = (self.expr(value, Ending::Marked)?, self.block(rest, ending)?);
        Ok(self.decided(marked, given, rest, ending))
    }

    /// `switch marked { case Ok(given) -> rest case Err(result) -> result }`
    fn decided(&mut self, marked: Expr, given: Pattern, rest: Block, ending: Ending) -> Expr {
        let (span, (pattern, result)) = (marked.span.to(rest.span), self.temporary(marked.span));
        let arm = |mark, pattern: Pattern, body| {
            let (span, case) = (pattern.span, Case::Built(Constructor::Variant(mark)));
            Arm::new(Pattern { kind: PatternKind::Case(case, vec![pattern]), span }, body)
        };
        let arms = vec![
            arm(LEAVES, pattern, ending.with(LEAVES, result).into()),
            arm(GOES_ON, given, rest),
        ];
        Expr { kind: ExprKind::Switch(Box::new(marked), arms), span }
    }
}

/// Whether evaluating it does nothing, so that it can stay where it is.
fn is_inert(expr: &Expr) -> bool {
    use ExprKind::{Constant, Form, Fun, Href, Name, Temporary};

    matches!(expr.kind, Name(_) | Temporary(_) | Constant(_) | Fun(_) | Href(_) | Form { .. })
}

fn value_of(statement: &Statement) -> Option<&Expr> {
    match statement {
        Statement::Var { value, .. } | Statement::Expr(value) => Some(value),
        Statement::Funs(_) => None,
    }
}

fn always_leaves(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Sugar(Sugar::Return(_)) => true,
        ExprKind::Block(block) => block_always_leaves(block),
        ExprKind::If(branches, otherwise) => {
            branches.iter().map(|branch| &branch.body).chain([otherwise]).all(block_always_leaves)
        }
        ExprKind::Switch(_, arms) => arms.iter().all(|arm| block_always_leaves(&arm.body)),
        _ => false,
    }
}

fn block_always_leaves(block: &Block) -> bool {
    block.statements.iter().filter_map(value_of).chain(block.result.as_deref()).any(always_leaves)
}
