//! Makes errors more useful, once all of them are known. It changes no verdict: a program that has errors keeps some.

mod fields;
mod follow_ons;
mod line;
mod methods;
mod translation;

use std::ops::Range;

use crate::diagnostic::{Habit, Mistyped, Problem, Report};
use crate::limits::SHOWN;
use crate::lower::Lowered;
use crate::syntax::ast::Program;
use crate::syntax::tokens::Token;
use methods::Receiver;

pub(crate) fn advise(
    errors: &mut Vec<Report>,
    tree: &Program,
    lowered: &Lowered,
    tokens: &[Token],
) {
    if errors.is_empty() {
        return;
    }
    fields::blame_where_written(errors, tree, lowered, tokens);
    translate_lines(errors, tokens);
    follow_ons::leave_out(errors, tokens);
}

/// A line of Rust has one error, however much of it is spelled as Rust.
fn translate_lines(errors: &mut Vec<Report>, tokens: &[Token]) {
    let mut lines: Vec<Range<usize>> = Vec::new();
    let is_in = |lines: &[Range<usize>], error: &Report| {
        lines.iter().any(|line| line.contains(&(error.span.first as usize)))
    };
    for error in errors.iter_mut() {
        if lines.len() < SHOWN
            && !is_in(&lines, error)
            && let Some(receiver) = rust_in(error, tokens)
            && let Some(line) = line::around(tokens, error.span.first as usize)
        {
            error.instead = translation::of(tokens, line.clone(), receiver);
            lines.extend(error.instead.is_some().then_some(line));
        }
    }
    errors.retain(|error| error.instead.is_some() || !is_in(&lines, error));
}

/// If it is about a spelling that can be translated, what the methods there are taken to be of.
fn rust_in(error: &Report, tokens: &[Token]) -> Option<Receiver> {
    match &error.problem {
        Problem::Habit(habit) => {
            use Habit::{Borrow, Closure, For, IfLet, Let, Match};
            matches!(**habit, Let | Match | Closure | IfLet | For | Borrow)
                .then_some(Receiver::List)
        }
        Problem::Mistyped(problem) if let Mistyped::NoField { found, .. } = &**problem => {
            let is_called = methods::is_call(tokens, (error.span.first as usize).checked_sub(1)?);
            is_called.then_some(if found == "string" { Receiver::Text } else { Receiver::List })
        }
        _ => None,
    }
}
