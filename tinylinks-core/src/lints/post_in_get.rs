//! `post_in_get`: a `GET` route or a link that can reach a write by way of `post`.

use std::collections::HashMap;

use super::requests::{leading_to, places};
use super::subject::{Found, Subject};
use crate::code::{Call, Event, FunctionKind, Per, Span, Step};
use crate::diagnostic::{Lint, Warning};

pub(super) fn check(subject @ Subject { lowered, .. }: &Subject) -> Found {
    let code = &lowered.code;
    let mut steps = code.functions.iter().flat_map(|function| &function.steps);
    let has_post = steps.any(|step| matches!(step, Step::Call { call: Call::Post { .. }, .. }));
    let is_per_form = |event: &Event| lowered.per(&event.predicate) == Some(Per::Form);
    let needs = places(lowered, |step| matches!(step, Step::Assert(event) if is_per_form(event)));
    if !has_post || needs.is_empty() || !subject.levels.is_on(Lint::PostInGet) {
        return Found::new();
    }
    let routes = code.routes.iter().zip(&lowered.routes);
    let routes: HashMap<_, _> =
        routes.map(|(route, source)| (route.entry, (route, source))).collect();
    let mut found = Found::new();
    for calls in subject.requests() {
        let handler = calls[0].handler;
        let start = match routes.get(&handler) {
            Some((route, _)) if route.is_write() => continue,
            Some((_, source)) => source.path,
            None if code.function(handler).kind != FunctionKind::Link => continue,
            None => Span::at(lowered.source(handler).first as usize),
        };
        let needing = leading_to(&needs, &Vec::from_iter(calls));
        for post in calls {
            if let (FunctionKind::Form(_), Some(&need)) =
                (&code.function(post.callee).kind, needing.get(&post.callee))
            {
                found.push((Warning::PostInGet { start, need }, lowered.span(post.at)));
            }
        }
    }
    found
}
