//! `unused_value`: a statement drops a `result`, or a function that still lacks an argument.

use super::subject::{Found, Subject};
use crate::code::Span;
use crate::diagnostic::Warning;

pub(super) fn check(subject: &Subject) -> Found {
    subject.tree.dropped.iter().filter_map(|&span| Some((warning(span, subject)?, span))).collect()
}

fn warning(dropped: Span, subject: &Subject) -> Option<Warning> {
    let of = subject.type_at(dropped)?;
    if of.is_function() {
        return Some(Warning::UnusedFunction(of.printed()));
    }
    of.is_result().then_some(Warning::UnusedResult)
}
