//! Which code can reach an event or a need. Code that can reach neither is *inert*.

use std::collections::HashSet;

use crate::analysis::Rules;
use crate::analysis::effects::algebra::Prover;
use crate::analysis::effects::tables::Set;
use crate::analysis::effects::terms::{Term, TermKind, Traits};
use crate::code::{Call, Code, FunctionId, FunctionKind, Position, Step};

/// For each function, what it or a function that it mentions has.
pub(super) struct Reach {
    needs: Vec<bool>,
    events: Vec<bool>,
    replies: Vec<bool>,
}

impl Reach {
    /// A step with an error might have been anything.
    pub fn new(code: &Code, ill_typed: &HashSet<Position>, rules: Rules) -> Reach {
        let mut users = vec![Vec::new(); code.functions.len()];
        let mut needs = Vec::from_iter(ill_typed.iter().map(|at| at.function));
        let (mut events, mut replies) = (Vec::new(), Vec::new());
        for (index, function) in code.functions.iter().enumerate() {
            for step in &function.steps {
                match step {
                    Step::Event(_) if rules.allows_events_in_links() => events.push(index.into()),
                    Step::Event(_) | Step::Assert(_) | Step::Mistake { .. } => {
                        needs.push(index.into())
                    }
                    Step::Reply { .. } => replies.push(index.into()),
                    Step::Closure { mention, .. }
                    | Step::Call { call: Call::Direct { mention, .. }, .. } => {
                        users[code.mention(*mention).function.index()].push(index.into());
                    }
                    _ => {}
                }
            }
        }
        // No event or reply comes out of a link or a form.
        let gives = |function| code.function(function).kind == FunctionKind::Fun;
        Reach {
            needs: spread(needs, &users, |_| true),
            events: spread(events, &users, gives),
            replies: spread(replies, &users, gives),
        }
    }

    /// Whether it can need more than what it is given does.
    pub fn has_needs(&self, function: FunctionId) -> bool {
        self.needs[function.index()]
    }

    /// Whether it can end the request.
    pub fn has_replies(&self, function: FunctionId) -> bool {
        self.replies[function.index()]
    }

    fn is_inert(&self, function: FunctionId) -> bool {
        !self.has_needs(function) && !self.events[function.index()]
    }

    /// Whether `function` is inert, and so are all the functions in `values`.
    pub fn is_inert_call(
        &self,
        prover: &mut Prover,
        function: FunctionId,
        values: &[Term],
    ) -> bool {
        let (mut open, mut seen, mut is_inert) =
            (values.to_vec(), Set::default(), self.is_inert(function));
        while is_inert && !open.is_empty() {
            let roots = std::mem::take(&mut open);
            for term in
                prover.terms.walk(&roots, &|_, measure| measure.traits.has(Traits::FUNCTION))
            {
                match prover.terms.kind(term) {
                    TermKind::Closure(function) => is_inert &= self.is_inert(function),
                    TermKind::Function(id) | TermKind::Items(id) if seen.insert(id) => {
                        let summary = &prover.summaries.get(id).summary;
                        is_inert &= summary.needs.is_empty() && summary.gives.is_empty();
                        open.push(summary.result);
                    }
                    _ => {}
                }
            }
        }
        is_inert
    }
}

/// Marks the functions that are `open` and all that use them, as far as each `passes` it on.
fn spread(
    mut open: Vec<FunctionId>,
    users: &[Vec<FunctionId>],
    passes: impl Fn(FunctionId) -> bool,
) -> Vec<bool> {
    let mut is_marked = vec![false; users.len()];
    while let Some(function) = open.pop() {
        if passes(function) && !std::mem::replace(&mut is_marked[function.index()], true) {
            open.extend(&users[function.index()]);
        }
    }
    is_marked
}
