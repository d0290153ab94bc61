//! Which of the functions that recurse together never return.
//!
//! They have one type each while they are inferred. A call of one that never returns has no value,
//! so it can stand for any type all the same, as `abort` does.

use std::collections::{BTreeMap, BTreeSet};

use crate::code::{Address, Call, Code, FunctionId, Position, Step};

/// Those of `members` that cannot reach a `Return`. The functions that are `known` cannot either.
pub(super) fn never_returning(
    code: &Code,
    members: &[FunctionId],
    known: &BTreeSet<FunctionId>,
) -> BTreeSet<FunctionId> {
    let mut never: BTreeSet<_> = members.iter().copied().collect();
    let mut pending: Vec<_> = members.iter().map(|&member| Position::start(member)).collect();
    // The steps that follow a call of each member, until that is seen to return.
    let mut waiting = BTreeMap::<FunctionId, Vec<Position>>::new();
    let mut landed = BTreeSet::new();
    while let Some(at) = pending.pop() {
        if !never.contains(&at.function) {
            continue;
        }
        let next = Position { step: Address(at.step.0 + 1), ..at };
        let (goes_on, jump) = match code.function(at.function).steps[at.step.index()] {
            Step::Return(_) => {
                never.remove(&at.function);
                pending.extend(waiting.remove(&at.function).into_iter().flatten());
                (false, None)
            }
            Step::Call { call: Call::Direct { mention, .. }, .. } => {
                let callee = code.mention(mention).function;
                if never.contains(&callee) {
                    waiting.entry(callee).or_default().push(next);
                }
                (!never.contains(&callee) && !known.contains(&callee), None)
            }
            Step::Reply { .. } | Step::Repeat { .. } => (false, None),
            Step::Yield { end, .. } => (false, Some(end)),
            Step::Test { otherwise, .. } | Step::Next { done: otherwise, .. } => {
                (true, Some(otherwise))
            }
            Step::Match { otherwise, .. } => (true, otherwise),
            _ => (true, None),
        };
        pending.extend(goes_on.then_some(next));
        pending.extend(jump.map(|step| Position { step, ..at }).filter(|&to| landed.insert(to)));
    }
    never
}
