//! A value as events, tests and operators see it.

use super::kind::{Term, TermKind};
use super::measure::Traits;
use super::store::{Memo, Terms};

impl Terms<'_> {
    /// `value` with each list by its name alone, and no page or function. It has lost its needs, so
    /// it must never take the place of `value` in a variable or a result.
    pub fn erase_to_data(&mut self, value: Term) -> Term {
        if !self.has(value, Traits::RICH) {
            return value;
        }
        if let Some(&known) = self.memo.get(&Memo::Erased(value)) {
            return known;
        }
        let result = match self.kind(value) {
            TermKind::Items(_) => self.part(value, 0),
            TermKind::Closure(_) | TermKind::Function(_) | TermKind::Guard(_) | TermKind::Page => {
                Term::UNIT
            }
            // Nothing is remembered once the fuel is spent, and the parts may be shared.
            _ if !self.spend(1) => Term::UNIT,
            kind => {
                let mut parts = self.parts(value).to_vec();
                parts.iter_mut().for_each(|part| *part = self.erase_to_data(*part));
                self.intern(kind, &parts)
            }
        };
        self.remember(Memo::Erased(value), result);
        result
    }
}
