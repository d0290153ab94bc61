//! `stale_row`: a row that a form or a link has carried goes to a write, or to a guard.

use std::collections::HashSet;

use super::requests::{leading_to, places};
use super::subject::{Found, Subject};
use crate::code::{Event, FunctionKind, Per, Span, Step};
use crate::diagnostic::{Lint, Taker, Warning};

pub(super) fn check(subject @ Subject { lowered, .. }: &Subject) -> Found {
    let (code, mut found) = (&lowered.code, Found::new());
    if !subject.levels.is_on(Lint::StaleRow) || !subject.rows().may_be_carried() {
        return found;
    }
    let writes = code.extern_roles.iter().filter(|role| role.is_write);
    let writes: HashSet<_> = writes.map(|role| role.function).collect();
    let is_right = |event: &Event| lowered.per(&event.predicate) == Some(Per::Request);
    let events = places(lowered, |step| matches!(step, Step::Event(event) if is_right(event)));
    for calls in subject.requests().filter(|calls| calls.iter().any(|it| it.carrier.is_some())) {
        // No event comes out of a `get` or a `post`.
        let plain = calls.iter().filter(|it| code.function(it.callee).kind == FunctionKind::Fun);
        let guards = leading_to(&events, &Vec::from_iter(plain));
        let stale = calls.iter().filter_map(|call| {
            let guard = || guards.get(&call.callee).map(|&event| Taker::Guard(event));
            let taker = writes.contains(&call.callee).then_some(Taker::Write).or_else(guard);
            Some((call, call.carrier?, taker?))
        });
        let mut stale = Vec::from_iter(stale);
        // What a taker does with the row is the same mistake.
        let takers: HashSet<_> = stale.iter().map(|each| each.0.callee).collect();
        if stale.iter().any(|each| !takers.contains(&each.0.at.function)) {
            stale.retain(|each| !takers.contains(&each.0.at.function));
        }
        for (call, carrier, taker) in stale {
            let warning = Warning::StaleRow {
                callee: lowered.source(call.callee).name.clone(),
                taker,
                carrier: Span::at(lowered.source(carrier).first as usize),
            };
            found.push((warning, lowered.span(call.at)));
        }
    }
    found
}
