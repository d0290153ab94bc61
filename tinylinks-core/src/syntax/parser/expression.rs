//! Operators and calls.

use super::{Nest, Parsed, Parser};
use crate::code::{Binary, Constant, Span, Unary};
use crate::diagnostic::{Habit, Report, Syntax};
use crate::syntax::ast::{Expr, ExprKind, Join, Suffix, Sugar};
use crate::syntax::tokens::{Bracket, Token};

/// Loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Or,
    And,
    Comparison,
    Join,
    Sum,
    Product,
}

#[derive(Clone, Copy)]
enum Operator {
    ShortCircuit { on: bool },
    Join(Join),
    Binary(Binary),
}

/// A symbol comes before any that it starts with.
const OPERATORS: [(&str, Precedence, Operator); 15] = [
    ("||", Precedence::Or, Operator::ShortCircuit { on: true }),
    ("&&", Precedence::And, Operator::ShortCircuit { on: false }),
    ("==", Precedence::Comparison, Operator::Binary(Binary::Equal)),
    ("!=", Precedence::Comparison, Operator::Binary(Binary::NotEqual)),
    ("<=", Precedence::Comparison, Operator::Binary(Binary::LessOrEqual)),
    (">=", Precedence::Comparison, Operator::Binary(Binary::GreaterOrEqual)),
    ("<", Precedence::Comparison, Operator::Binary(Binary::Less)),
    (">", Precedence::Comparison, Operator::Binary(Binary::Greater)),
    ("::", Precedence::Join, Operator::Join(Join::Cons)),
    ("++", Precedence::Join, Operator::Join(Join::Append)),
    ("+", Precedence::Sum, Operator::Binary(Binary::Add)),
    ("-", Precedence::Sum, Operator::Binary(Binary::Subtract)),
    ("*", Precedence::Product, Operator::Binary(Binary::Multiply)),
    ("/", Precedence::Product, Operator::Binary(Binary::Divide)),
    ("%", Precedence::Product, Operator::Binary(Binary::Remainder)),
];

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.tighter_than(None)
    }

    fn operator(&self) -> Option<(&'static str, Precedence, Operator)> {
        let is_operator = matches!(self.peek(), Token::Punct { character, .. } if !matches!(character, ',' | ';'));
        if !is_operator || self.at_symbol("->") {
            return None;
        }
        OPERATORS.into_iter().find(|(symbol, ..)| self.at_symbol(symbol))
    }

    fn tighter_than(&mut self, floor: Option<Precedence>) -> Parsed<Expr> {
        let mut left = self.prefixed()?;
        while let Some((_, level, first)) = self.operator().filter(|next| Some(next.1) > floor) {
            let mut rest = Vec::new();
            while let Some((symbol, _, operator)) = self.operator().filter(|next| next.1 == level) {
                self.at += symbol.len();
                if self.at_symbol("=") {
                    return Err(Report::new(Habit::Mutation, self.previous().to(self.here())));
                }
                rest.push((operator, self.tighter_than(Some(level))?));
            }
            left = Expr { span: self.since(left.span), kind: combine(left, first, rest) };
        }
        Ok(left)
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let start = self.here();
        let kind = if self.at_symbol("-") && matches!(self.ahead(1), Token::Number { .. }) {
            ExprKind::Constant(Constant::Int(self.integer()?))
        } else if self.eat("-") {
            ExprKind::Unary(Unary::Negate, Box::new(self.nested(Nest::Prefix, Self::prefixed)?))
        } else if self.eat("!") {
            ExprKind::Unary(Unary::Not, Box::new(self.nested(Nest::Prefix, Self::prefixed)?))
        } else {
            return self.called();
        };
        Ok(Expr { kind, span: self.since(start) })
    }

    fn called(&mut self) -> Parsed<Expr> {
        let mut whole = self.primary()?;
        let (start, mut arguments, mut suffixes) = (whole.span, Vec::new(), Vec::new());
        while self.at_bracket(Bracket::Round) {
            arguments.extend(self.arguments(start)?);
        }
        if !arguments.is_empty() {
            whole =
                Expr { span: self.since(start), kind: ExprKind::Call(Box::new(whole), arguments) };
        }
        while self.eat(".") {
            if self.word_ahead(0).is_none() {
                let habit = if self.at_symbol(".") { Habit::Range } else { Habit::TupleField };
                return Err(Report::new(habit, self.previous()));
            }
            suffixes.push((Suffix::Field(self.any_word()?), self.since(start)));
            while self.at_bracket(Bracket::Round) {
                let given = self.arguments(start)?.into_iter();
                suffixes.extend(given.map(|(argument, call)| (Suffix::Argument(argument), call)));
            }
        }
        if self.at_symbol("?") {
            return Err(Report::new(Habit::Question, self.here()));
        }
        if suffixes.is_empty() {
            return Ok(whole);
        }
        Ok(Expr { span: self.since(start), kind: ExprKind::Access(Box::new(whole), suffixes) })
    }

    /// One pair of brackets. Each argument comes with the span of the call, which began at `callee`.
    fn arguments(&mut self, callee: Span) -> Parsed<Vec<(Expr, Span)>> {
        let start = self.here();
        let mut given = self.list(Bracket::Round, Self::argument)?;
        if given.is_empty() {
            given.push(Expr::constant(Constant::Unit, self.since(start)));
        }
        let call = self.since(callee);
        Ok(given.into_iter().map(|argument| (argument, call)).collect())
    }

    /// A value among the fields of a variant, or among a call's arguments.
    pub(super) fn argument(&mut self) -> Parsed<Expr> {
        let argument = self.expression()?;
        if self.at_word("with")
            || (self.at_symbol("=") && matches!(argument.kind, ExprKind::Name(_)))
        {
            return Err(Report::new(Syntax::RecordAsArguments, argument.span.to(self.here())));
        }
        Ok(argument)
    }
}

/// Makes one node of a row of operators that are all of the same sort as `first`.
fn combine(left: Expr, first: Operator, rest: Vec<(Operator, Expr)>) -> ExprKind {
    let mut last = left;
    let (mut before, mut joins, mut chain) = (Vec::new(), Vec::new(), Vec::new());
    for (operator, right) in rest {
        match operator {
            Operator::Binary(operator) => chain.push((operator, right)),
            Operator::Join(join) => joins.push((std::mem::replace(&mut last, right), join)),
            Operator::ShortCircuit { .. } => before.push(std::mem::replace(&mut last, right)),
        }
    }
    match first {
        Operator::Binary(_) => ExprKind::Chain(Box::new(last), chain),
        Operator::Join(_) => ExprKind::Joins(joins, Box::new(last)),
        Operator::ShortCircuit { on } => {
            before.push(last);
            ExprKind::Sugar(Sugar::ShortCircuit { on, operands: before })
        }
    }
}
