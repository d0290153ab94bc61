//! The order of a closure's captures. Its values lie at run time as a token holds them.

use std::collections::HashMap;

use crate::code::Slot;
use crate::lower::{Lowered, VariableId};

/// As the source names them, which is the order of format 1.
pub(crate) fn order_captures_by_source(lowered: &mut Lowered) {
    let sorted = (0..lowered.sources.len()).map(|function| {
        let mut captures = Vec::from_iter(lowered.captured(function.into()));
        captures.sort_by_key(|&variable| lowered.variable(variable).span.first);
        captures
    });
    let sorted = Vec::from_iter(sorted);
    order_captures(lowered, sorted.iter());
}

/// `wanted` has the captures of each function, in their new order.
pub(super) fn order_captures<'a>(
    lowered: &mut Lowered,
    wanted: impl Iterator<Item = &'a Vec<VariableId>>,
) {
    let orders = wanted.enumerate().map(|(function, wanted)| {
        let places: HashMap<_, _> = lowered.captured(function.into()).zip(0..).collect();
        wanted.iter().map(|variable| places[variable]).collect()
    });
    let orders: Vec<Vec<usize>> = orders.collect();
    let reorder = |slots: &mut Vec<Slot>, order: &[usize]| {
        *slots = order.iter().map(|&place| slots[place]).collect();
    };
    for (function, order) in lowered.code.functions.iter_mut().zip(&orders) {
        reorder(&mut function.captures, order);
    }
    for mention in &mut lowered.code.mentions {
        reorder(&mut mention.captures, &orders[mention.function.index()]);
    }
}
