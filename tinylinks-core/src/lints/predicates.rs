//! `undeclared_predicate` and `unused_predicate`: a right that outlives its request, or guards nothing.

use std::collections::BTreeMap;

use super::subject::{Found, Subject};
use crate::code::{Per, Span, Step};
use crate::diagnostic::Warning;

#[derive(Default)]
struct Uses {
    values: usize,
    events: Vec<Span>,
    demands: Vec<Span>,
}

pub(super) fn check(Subject { lowered, .. }: &Subject) -> Found {
    let mut all = BTreeMap::<_, Uses>::new();
    for (function, source) in lowered.code.functions.iter().zip(&lowered.sources) {
        for (step, &span) in function.steps.iter().zip(&source.spans) {
            let (Step::Event(event) | Step::Assert(event)) = step else { continue };
            let uses = all.entry(&event.predicate).or_default();
            uses.values = event.arguments.len();
            if matches!(step, Step::Event(_)) { &mut uses.events } else { &mut uses.demands }
                .push(span);
        }
    }
    let mut found = Found::new();
    for (predicate, Uses { values, events, demands }) in all {
        let Some(&first) = events.iter().min().or(demands.iter().min()) else { continue };
        if !lowered.predicates.contains_key(predicate) {
            found.push((
                Warning::UndeclaredPredicate { predicate: predicate.clone(), values },
                first,
            ));
        }
        // No one writes a `per form` event.
        if demands.is_empty() && lowered.per(predicate) != Some(Per::Form) {
            found.push((Warning::UnusedPredicate(predicate.clone()), first));
        }
    }
    found
}
