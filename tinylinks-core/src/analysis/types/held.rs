//! The type variables of a closure, and of the values that it holds.
//!
//! `fun hold(x, k) { fun() { k(x) } }` gives closures of one type whatever `x` is. The effects must
//! not take what two of those hold for one value.

use std::collections::BTreeSet;

use super::store::{Head, Node, Type};
use super::typing::Typing;
use crate::code::FunctionId;
use crate::lower::Lowered;

pub(crate) struct ClosureVariables {
    /// Those of the closure's own type. `None` if its code does not say what that is.
    pub own: Option<BTreeSet<Type>>,
    /// Those of each value that it holds.
    pub held: Vec<BTreeSet<Type>>,
}

impl Typing {
    /// For a closure that holds `count` values: its captures, and then its arguments so far.
    pub fn of_closure(
        &self,
        program: &Lowered,
        function: FunctionId,
        count: usize,
    ) -> ClosureVariables {
        let captures = &program.code.function(function).captures;
        let mut remaining = self.functions[function.index()];
        for _ in captures.len()..count {
            if let Node::Built { head: Head::Fun(_), parts, .. } = self.store.node(remaining) {
                remaining = parts[1];
            }
        }
        let captured = captures.iter().map(|&slot| program.variable_id(function, slot));
        let held = captured.chain(program.parameters(function).iter().copied()).take(count);
        ClosureVariables {
            own: (!self.endless.contains(&function)).then(|| self.variables_in(remaining)),
            held: held.map(|id| self.variables_in(self.variables[id.index()])).collect(),
        }
    }

    fn variables_in(&self, of: Type) -> BTreeSet<Type> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![of]);
        while let Some(next) = pending.pop() {
            match self.store.node(next) {
                _ if !seen.insert(self.store.root(next)) => {}
                Node::Variable { fields, .. } => pending.extend(fields.iter().map(|field| field.1)),
                Node::Built { parts, plain: false, .. } => pending.extend(parts.iter()),
                Node::Built { .. } | Node::Same(_) => {}
            }
        }
        seen.retain(|&each| self.store.is_variable(each));
        seen
    }
}
