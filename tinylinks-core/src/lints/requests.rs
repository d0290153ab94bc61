//! The calls that the requests of one route, link or form can make.

use std::collections::HashMap;

use crate::code::{FunctionId, Span, Step};
use crate::flow::Called;
use crate::lower::Lowered;

/// The functions that have a wanted step, each with the place of the first.
pub(super) fn places(
    lowered: &Lowered,
    is_wanted: impl Fn(&Step) -> bool,
) -> HashMap<FunctionId, Span> {
    let functions = lowered.code.functions.iter().zip(&lowered.sources).enumerate();
    let found = functions.filter_map(|(index, (function, source))| {
        Some((index.into(), source.spans[function.steps.iter().position(&is_wanted)?]))
    });
    found.collect()
}

/// The functions from which `calls` lead to one of `places`, each with that place.
pub(super) fn leading_to(
    places: &HashMap<FunctionId, Span>,
    calls: &[&Called],
) -> HashMap<FunctionId, Span> {
    let mut callers = HashMap::<_, Vec<_>>::new();
    calls.iter().for_each(|call| callers.entry(call.callee).or_default().push(call.at.function));
    let ends = calls.iter().filter_map(|call| Some((call.callee, *places.get(&call.callee)?)));
    let (mut pending, mut found) = (Vec::from_iter(ends), HashMap::new());
    while let Some((function, place)) = pending.pop() {
        found.entry(function).or_insert(*places.get(&function).unwrap_or(&place));
        pending.extend(callers.remove(&function).into_iter().flatten().map(|it| (it, place)));
    }
    found
}
