//! Substitution: the paper's `f[x, d]`.
//!
//! It is simultaneous: `Ok(a)` with `b` for `a` and `a` for `b` is `Ok(b)`. No term has a binder
//! that could capture a name, since a summary is closed and is referred to by its number.

use super::conditions::Condition;
use super::kind::{Term, TermKind};
use super::measure::Traits;
use super::store::Terms;
use crate::analysis::effects::tables::Table;

/// Terms with what they become. Each has a name in it. It also remembers what it has rewritten.
#[derive(Clone, Default)]
pub(crate) struct Substitution {
    terms: Table<Term, Term>,
    /// Whether a test stays where it was among the others, as it should within one body.
    keeps_order: bool,
}

impl Substitution {
    pub fn of(from: Term, to: Term) -> Substitution {
        let mut substitution = Substitution { keeps_order: true, ..Substitution::default() };
        substitution.insert(from, to);
        substitution
    }

    /// Comes before any term that has `from` in it is rewritten.
    pub fn insert(&mut self, from: Term, to: Term) {
        self.terms.insert(from, to);
    }

    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn has(&self, from: Term) -> bool {
        self.terms.contains_key(&from)
    }
}

impl Terms<'_> {
    pub fn rewrite(&mut self, term: Term, substitution: &mut Substitution) -> Term {
        if substitution.terms.is_empty() || !self.has(term, Traits::OPEN) {
            return term;
        }
        if let Some(&known) = substitution.terms.get(&term) {
            return known;
        }
        if self.parts(term).is_empty() || !self.spend(1) {
            return term;
        }
        let mut parts = self.parts(term).to_vec();
        // From the last, so that a condition's new tests are made from the bottom up.
        for part in parts.iter_mut().rev() {
            *part = self.rewrite(*part, substitution);
        }
        let is_same = self.kind(term) != TermKind::If && parts == self.parts(term);
        let result = match self.kind(term) {
            _ if is_same => term,
            kind @ (TermKind::Equal | TermKind::Less | TermKind::Is(_))
                if substitution.keeps_order =>
            {
                self.placing(self.beside(term), |terms| terms.rebuilt(kind, &parts))
            }
            kind => self.rebuilt(kind, &parts),
        };
        substitution.terms.insert(term, result);
        result
    }

    pub fn rewrite_condition(
        &mut self,
        condition: Condition,
        substitution: &mut Substitution,
    ) -> Condition {
        let value = self.rewrite(condition.0, substitution);
        self.truth(value)
    }

    /// The normal form of a term of `kind` over `parts`.
    pub fn rebuilt(&mut self, kind: TermKind, parts: &[Term]) -> Term {
        let truth = match (kind, parts) {
            (TermKind::Built(tag), _) => return self.built(tag, parts),
            (TermKind::Part(tag, index), &[whole]) => return self.part_of(whole, tag, index),
            (TermKind::Field(field), &[record]) => return self.field(record, field),
            (TermKind::With(field), &[record, value]) => return self.with(record, field, value),
            (TermKind::Append { .. }, &[left, right]) => return self.append(left, right),
            (TermKind::Unary(operator), &[operand]) => return self.unary(operator, operand),
            (TermKind::Binary(operator), &[left, right]) => {
                return self.binary(operator, left, right);
            }
            (TermKind::Page, _) => return self.page(parts),
            (TermKind::Choice, _) => {
                let arms: Vec<_> =
                    parts.chunks(2).map(|arm| (self.truth(arm[0]), arm[1])).collect();
                return self.choice(&arms);
            }
            (TermKind::Event(_) | TermKind::Emits(_) | TermKind::InLink(_), _) => {
                let values: Vec<_> = parts.iter().map(|&value| self.erase_to_data(value)).collect();
                return self.intern(kind, &values);
            }
            (TermKind::If, &[test, yes, no]) => {
                let [test, yes, no] = [test, yes, no].map(|part| self.truth(part));
                self.branch(test, yes, no)
            }
            (TermKind::Is(tag), &[value]) => self.is(value, tag),
            (TermKind::Equal, &[a, b]) => self.same(a, b),
            (TermKind::Less, &[a, b]) => self.less(a, b),
            _ => return self.intern(kind, parts),
        };
        self.value_of(truth)
    }
}
