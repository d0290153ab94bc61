//! Built-in operators. The same operator on the same values is the same term, and constants fold.
//!
//! An operation that would be a fault is left as it is written. No run gets past it.

use super::conditions::Condition;
use super::kind::{Tag, Term, TermKind};
use super::measure::Traits;
use super::store::Terms;
use crate::analysis::effects::caps::FOLDED_CHOICE;
use crate::code::{Binary, Unary};

impl Terms<'_> {
    pub fn unary(&mut self, operator: Unary, operand: Term) -> Term {
        if let Unary::Field(field) = operator {
            return self.field(operand, field);
        }
        if operator == Unary::Length
            && let (items, rest) = self.spine(operand)
            && self.kind(rest) == TermKind::Built(Tag::Nil)
        {
            return self.int(items.len() as i64);
        }
        let operand = self.erase_to_data(operand);
        match (operator, self.kind(operand)) {
            (_, TermKind::Mistake) => operand,
            (Unary::Not, _) => {
                let truth = self.truth(operand);
                let opposite = self.not(truth);
                self.value_of(opposite)
            }
            _ if self.is_small_choice(operand) => {
                self.in_each_arm(operand, |terms, arm| terms.unary(operator, arm))
            }
            (Unary::Negate, TermKind::Int(number)) if number != i64::MIN => self.int(-number),
            (Unary::IntToString, TermKind::Int(number)) => self.text(&number.to_string()),
            (_, TermKind::Text(text)) => {
                let text = self.text_of(text).clone();
                match (operator, text.trim().parse()) {
                    (Unary::StringToInt, Ok(number)) => {
                        let number = self.int(number);
                        self.built(Tag::Some, &[number])
                    }
                    (Unary::StringToInt, Err(_)) => self.built(Tag::None, &[]),
                    _ => self.intern(TermKind::Unary(operator), &[operand]),
                }
            }
            _ => self.intern(TermKind::Unary(operator), &[operand]),
        }
    }

    pub fn binary(&mut self, operator: Binary, left: Term, right: Term) -> Term {
        let truth = match operator {
            _ if left == Term::MISTAKE || right == Term::MISTAKE => return Term::MISTAKE,
            Binary::With(field) => return self.with(left, field, right),
            Binary::Append => return self.append(left, right),
            Binary::Equal | Binary::NotEqual => self.equal(left, right),
            Binary::Less | Binary::GreaterOrEqual => self.less(left, right),
            Binary::Greater | Binary::LessOrEqual => self.less(right, left),
            _ => return self.computed(operator, left, right),
        };
        let is_opposite =
            matches!(operator, Binary::NotEqual | Binary::GreaterOrEqual | Binary::LessOrEqual);
        let truth = if is_opposite { self.not(truth) } else { truth };
        self.value_of(truth)
    }

    pub fn less(&mut self, left: Term, right: Term) -> Condition {
        let (left, right) = (self.erase_to_data(left), self.erase_to_data(right));
        match (self.kind(left), self.kind(right)) {
            _ if left == right => Condition::NEVER,
            (TermKind::Int(a), TermKind::Int(b)) => Condition::of(a < b),
            (TermKind::Text(a), TermKind::Text(b)) => {
                Condition::of(self.text_of(a) < self.text_of(b))
            }
            (TermKind::Int(0), TermKind::Unary(Unary::Length)) => {
                self.is(self.part(right, 0), Tag::Cons)
            }
            (TermKind::Unary(Unary::Length), TermKind::Int(1)) => {
                self.is(self.part(left, 0), Tag::Nil)
            }
            _ if self.is_small_choice(left) => {
                self.in_any_arm(left, |terms, arm| terms.less(arm, right))
            }
            _ if self.is_small_choice(right) => {
                self.in_any_arm(right, |terms, arm| terms.less(left, arm))
            }
            _ => {
                let test = self.intern(TermKind::Less, &[left, right]);
                self.test(test)
            }
        }
    }

    fn computed(&mut self, operator: Binary, left: Term, right: Term) -> Term {
        let (left, right) = (self.erase_to_data(left), self.erase_to_data(right));
        match (self.kind(left), self.kind(right)) {
            (TermKind::Int(a), TermKind::Int(b)) if let Some(number) = folded(operator, a, b) => {
                self.int(number)
            }
            // Two choices would multiply.
            _ if [left, right].iter().all(|&side| self.has(side, Traits::CHOICE)) => {
                self.intern(TermKind::Binary(operator), &[left, right])
            }
            _ if self.is_small_choice(left) => {
                self.in_each_arm(left, |terms, arm| terms.computed(operator, arm, right))
            }
            _ if self.is_small_choice(right) => {
                self.in_each_arm(right, |terms, arm| terms.computed(operator, left, arm))
            }
            // The pattern `Succ(p)` undoes the constructor.
            (TermKind::Binary(Binary::Add), _)
                if operator == Binary::Subtract && self.part(left, 1) == right =>
            {
                self.part(left, 0)
            }
            _ => self.intern(TermKind::Binary(operator), &[left, right]),
        }
    }

    pub fn is_small_choice(&self, value: Term) -> bool {
        self.kind(value) == TermKind::Choice && self.measure(value).size <= FOLDED_CHOICE
    }

    fn in_each_arm(&mut self, choice: Term, apply: impl Fn(&mut Self, Term) -> Term) -> Term {
        let arms = self.changed_arms(self.arms(choice), apply);
        self.choice(&arms)
    }
}

fn folded(operator: Binary, a: i64, b: i64) -> Option<i64> {
    match operator {
        Binary::Add => a.checked_add(b),
        Binary::Subtract => a.checked_sub(b),
        Binary::Multiply => a.checked_mul(b),
        Binary::Divide => a.checked_div(b),
        Binary::Remainder => a.checked_rem(b),
        _ => None,
    }
}
