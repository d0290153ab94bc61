//! Leaves out the errors that may only follow from another. If one was real, it shows once that is mended.

use std::ops::Range;

use super::line;
use crate::diagnostic::{Misrouted, Naming, Problem, Report, Syntax};
use crate::limits::SHOWN;
use crate::syntax::tokens::Token;

/// An error of one stage can cause those of later ones.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Stage {
    /// And what else is plain from the tokens alone.
    Syntax,
    Names,
    Types,
    Effects,
}

fn stage(error: &Report) -> Stage {
    match &error.problem {
        Problem::Syntax(_) | Problem::Habit(_) | Problem::Limit(_) => Stage::Syntax,
        Problem::Naming(problem) if !matches!(**problem, Naming::Ambiguous { .. }) => Stage::Names,
        Problem::Misrouted(problem) if !matches!(**problem, Misrouted::NotARoute(_)) => {
            Stage::Syntax
        }
        Problem::Misused(_) => Stage::Syntax,
        Problem::Unmet(_) => Stage::Effects,
        _ => Stage::Types,
    }
}

pub(super) fn leave_out(errors: &mut Vec<Report>, tokens: &[Token]) {
    let starts = line::outermost(tokens);
    let mut doubts: Vec<(Range<usize>, Stage)> = Vec::new();
    for error in errors.iter().filter(|error| stage(error) <= Stage::Names).take(SHOWN) {
        let at = error.span.first as usize;
        let next = starts.partition_point(|&start| start <= at);
        let declaration = starts[next - 1]..starts.get(next).copied().unwrap_or(tokens.len());
        match &error.problem {
            Problem::Syntax(problem)
                if is_seen_everywhere(problem, &tokens[declaration.clone()]) =>
            {
                doubts.push((0..tokens.len(), Stage::Names));
            }
            Problem::Syntax(_) => doubts.push((declaration, Stage::Names)),
            Problem::Naming(_) => {
                doubts.extend(line::around(tokens, at).map(|line| (line, Stage::Types)));
                doubts.push((declaration, Stage::Effects));
            }
            _ => {}
        }
    }
    errors.retain(|error| {
        let at = error.span.first as usize;
        !doubts.iter().any(|(place, from)| place.contains(&at) && stage(error) >= *from)
    });
}

/// Whether the rest of the program may have lost a route, a type, a predicate or the like by it.
fn is_seen_everywhere(problem: &Syntax, declaration: &[Token]) -> bool {
    let declares = |word: &str| ["const", "enum", "extern", "predicate"].contains(&word);
    matches!(problem, Syntax::UnknownAttribute)
        || matches!(declaration, [Token::Name(word), Token::Name(_), ..] if declares(word))
}
