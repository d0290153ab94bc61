//! `event`, `assert` and `requires`. Only a history costs the run any of its budget.

use super::Machine;
use crate::code::{self, Operand};
use crate::concrete::events::Event;
use crate::concrete::failure::{Stop, Wrong};

impl Machine<'_> {
    pub(super) fn occur(&mut self, event: &code::Event) -> Result<(), Stop> {
        if !self.ledger.tests(event.lifetime) {
            return Ok(());
        }
        let values = || event.arguments.iter().map(|operand| self.variables.get(operand));
        let key = self.ledger.key(&event.predicate, event.lifetime, values())?;
        if self.ledger.find(&key).is_none() {
            if let Some(history) = &mut self.history {
                history.add(Event::new(&key, values(), &mut self.meter)?);
            }
            self.ledger.add(key);
        }
        Ok(())
    }

    /// Goes wrong unless `event` has occurred. `here` says where each of its operands is now.
    pub(super) fn demand(
        &mut self,
        event: &code::Event,
        here: impl Fn(&Operand) -> Operand,
    ) -> Result<(), Stop> {
        if !self.ledger.tests(event.lifetime) {
            return Ok(());
        }
        let values = || event.arguments.iter().map(|operand| self.variables.get(&here(operand)));
        let key = self.ledger.key(&event.predicate, event.lifetime, values())?;
        let missing = match (self.ledger.find(&key), &mut self.history) {
            (Some(place), history) => {
                history.iter_mut().for_each(|history| history.mark_asserted(place));
                return Ok(());
            }
            (None, Some(_)) => Event::new(&key, values(), &mut self.meter)?.to_string(),
            // A server's log must not hold its users' values.
            (None, None) => format!("{}(…)", event.predicate),
        };
        Err(Wrong::Assertion(missing).into())
    }
}
