//! Substitution: the paper's `f[x, d]`.
//!
//! It is simultaneous: `Ok(a)` with `b` for `a` and `a` for `b` is `Ok(b)`. No term has a binder
//! that could capture a name, since a summary is closed and is referred to by its number.

use super::conditions::Condition;
use super::form::{Form, Term};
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
        let is_same = self.form(term) != Form::If && parts == self.parts(term);
        let result = match self.form(term) {
            _ if is_same => term,
            form @ (Form::Equal | Form::Less | Form::Is(_)) if substitution.keeps_order => {
                self.placing(self.beside(term), |terms| terms.rebuilt(form, &parts))
            }
            form => self.rebuilt(form, &parts),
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

    /// The normal form of a term of `form` over `parts`.
    pub fn rebuilt(&mut self, form: Form, parts: &[Term]) -> Term {
        let truth = match (form, parts) {
            (Form::Built(tag), _) => return self.built(tag, parts),
            (Form::Part(tag, index), &[whole]) => return self.part_of(whole, tag, index),
            (Form::Field(field), &[record]) => return self.field(record, field),
            (Form::With(field), &[record, value]) => return self.with(record, field, value),
            (Form::Append { .. }, &[left, right]) => return self.append(left, right),
            (Form::Unary(operator), &[operand]) => return self.unary(operator, operand),
            (Form::Binary(operator), &[left, right]) => return self.binary(operator, left, right),
            (Form::Page, _) => return self.page(parts),
            (Form::Choice, _) => {
                let arms: Vec<_> =
                    parts.chunks(2).map(|arm| (self.truth(arm[0]), arm[1])).collect();
                return self.choice(&arms);
            }
            (Form::Event(_) | Form::Emits(_) | Form::InLink(_), _) => {
                let values: Vec<_> = parts.iter().map(|&value| self.plain(value)).collect();
                return self.intern(form, &values);
            }
            (Form::If, &[test, yes, no]) => {
                let [test, yes, no] = [test, yes, no].map(|part| self.truth(part));
                self.branch(test, yes, no)
            }
            (Form::Is(tag), &[value]) => self.is(value, tag),
            (Form::Equal, &[a, b]) => self.same(a, b),
            (Form::Less, &[a, b]) => self.less(a, b),
            _ => return self.intern(form, parts),
        };
        self.value_of(truth)
    }
}
