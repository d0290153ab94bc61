//! Which variables each function carries with it.
//!
//! A function captures the variables of other functions that it uses, itself
//! or through the functions that it mentions. `token` puts them in order.

use crate::code::{FunctionId, Slot, Span};
use crate::diagnostic::Limit;
use crate::lower::{Lowering, VariableId};

/// Over all mentions. Many functions that all reach many variables make a product of the two.
const MOST_CAPTURES: usize = 2_000_000;

impl Lowering<'_> {
    pub fn captured_slot(&mut self, function: FunctionId, variable: VariableId) -> Slot {
        if let Some(&slot) = self.slots[function.index()].get(&variable) {
            return slot;
        }
        let slot = self.add_slot(function, variable);
        self.slots[function.index()].insert(variable, slot);
        slot
    }

    pub fn resolve_captures(&mut self) {
        if !self.spread_captures() {
            return self.report(Limit::Captures, Span::default());
        }
        let mut own_slot = vec![Slot::default(); self.out.variables.len()];
        for (index, source) in self.out.sources.iter().enumerate() {
            let mut captures = Vec::new();
            for (slot, &id) in source.variables.iter().enumerate() {
                if self.out.variables[id.index()].owner.index() == index {
                    own_slot[id.index()] = slot.into();
                } else {
                    captures.push(slot.into());
                }
            }
            self.out.code.functions[index].captures = captures;
        }
        for (index, &user) in self.mentioned_in.iter().enumerate() {
            let function = self.out.code.mentions[index].function;
            let captures = self.out.code.function(function).captures.iter().map(|&slot| {
                let id = self.out.variable_id(function, slot);
                self.slots[user.index()].get(&id).copied().unwrap_or(own_slot[id.index()])
            });
            self.out.code.mentions[index].captures = captures.collect();
        }
    }

    /// Passes each capture on to the functions that mention its captor. False if there are too many.
    fn spread_captures(&mut self) -> bool {
        let mut users = vec![Vec::new(); self.slots.len()];
        for (mention, &user) in self.out.code.mentions.iter().zip(&self.mentioned_in) {
            users[mention.function.index()].push(user);
        }
        let mut pending = Vec::new();
        for (index, source) in self.out.sources.iter().enumerate() {
            let captured =
                source.variables.iter().filter(|&&id| self.out.variable(id).owner.index() != index);
            pending.extend(captured.map(|&id| (FunctionId::from(index), id)));
        }
        let mut total = 0;
        while let Some((function, id)) = pending.pop() {
            total += users[function.index()].len();
            if total > MOST_CAPTURES {
                return false;
            }
            for &user in &users[function.index()] {
                if self.out.variable(id).owner != user
                    && !self.slots[user.index()].contains_key(&id)
                {
                    self.captured_slot(user, id);
                    pending.push((user, id));
                }
            }
        }
        true
    }
}
