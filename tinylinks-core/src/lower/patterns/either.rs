//! `A(x) | B(x)`: a choice that gives what the first pattern to match has bound, and one match on that.
//!
//! So what follows is lowered once, and a closure in it is one function.

use smol_str::SmolStr;

use crate::code::{Address, Case, Constant, Constructor, Operand, Slot, Source, Span, Step};
use crate::diagnostic::{Naming, nearest};
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Note, Origin};
use crate::syntax::ast::Pattern;

type Names<'p> = [(&'p SmolStr, Span)];

impl Lowering<'_> {
    pub fn bind_either(
        &mut self,
        all: &[Pattern],
        span: Span,
        subject: Slot,
        mismatches: &mut Vec<Address>,
    ) {
        let names = all[0].names();
        let slots = Vec::from_iter(names.iter().map(|name| self.new_slot(Origin::Pattern, name.1)));
        all.iter().for_each(|pattern| self.tie_names(pattern, &names, &slots));

        let (mut choice, mut missed) = (self.choose(span), Vec::new());
        for pattern in all {
            self.land(std::mem::take(&mut missed));
            let found = self.scoped(|lowering| {
                let from = Operand { source: Source::Slot(subject), span };
                let own = lowering.new_slot(Origin::Pattern, pattern.span);
                lowering.emit(Step::Copy { to: own, from }, pattern.span);
                lowering.bind_pattern(pattern, own, &mut missed);
                lowering.bound(pattern, &names)
            });
            self.end_arm(&mut choice, found);
        }
        self.land(missed);
        let none = if names.is_empty() { Constant::Bool(false) } else { Constant::None };
        let none = self.constant(none, span);
        self.end_arm(&mut choice, none);

        let found = self.join(choice);
        let taken_apart = |subject, constructor, fields| Step::Match {
            subject,
            case: Case::Built(constructor),
            fields,
            otherwise: None,
        };
        match slots[..] {
            [] => mismatches.push(self.emit(Step::is_true(found), span)),
            [one] => {
                mismatches.push(self.emit(taken_apart(found, Constructor::Some, vec![one]), span))
            }
            _ => {
                let tuple = self.new_slot(Origin::Pattern, span);
                mismatches
                    .push(self.emit(taken_apart(found, Constructor::Some, vec![tuple]), span));
                let tuple = Operand { source: Source::Slot(tuple), span };
                self.emit(taken_apart(tuple, Constructor::Tuple, slots.clone()), span);
            }
        }
        names.iter().zip(slots).for_each(|(&(name, span), slot)| self.name_slot(slot, name, span));
    }

    /// Sees that `pattern` binds just these `names`. To a hash, each of its own is the one in `slots`.
    fn tie_names(&mut self, pattern: &Pattern, names: &Names, slots: &[Slot]) {
        self.distinct_in([pattern]);
        let own = pattern.names();
        for &(name, span) in &own {
            match names.iter().position(|other| other.0 == name) {
                Some(place) => {
                    let id = self.out.variable_id(self.current, slots[place]);
                    self.note(span, || Note::Binder(id));
                }
                None => return self.not_in_every_pattern(name, span),
            }
        }
        if let Some(&(name, span)) = names.iter().find(|name| own.iter().all(|it| it.0 != name.0)) {
            self.not_in_every_pattern(name, span);
        }
    }

    /// With a capital, it was meant as a variant.
    fn not_in_every_pattern(&mut self, name: &SmolStr, span: Span) {
        let name = name.clone();
        if !name.starts_with(char::is_uppercase) {
            return self.report(Naming::NotInEveryPattern(name), span);
        }
        let variants = self.out.code.tags.iter().map(|tag| tag.name.as_str());
        let near = self.may_suggest().then(|| nearest(&name, variants)).flatten();
        self.report(Naming::UnknownVariant { owner: None, name, near }, span);
    }

    /// The values of the `names` that `pattern` has just bound, in a `Some`. With no names, `true`.
    fn bound(&mut self, pattern: &Pattern, names: &Names) -> Operand {
        let (own, span) = (pattern.names(), pattern.span);
        let values = names.iter().map(|name| match self.scopes.find(name.0) {
            Some(Meaning::Variable(_, slot)) if own.iter().any(|it| it.0 == name.0) => {
                Operand { source: Source::Slot(slot), span }
            }
            _ => self.broken(span),
        });
        let mut fields = Vec::from_iter(values);
        if fields.is_empty() {
            return self.constant(Constant::Bool(true), span);
        } else if fields.len() > 1 {
            let constructor = Constructor::Tuple;
            fields = vec![self.compute(span, |to| Step::Construct { to, constructor, fields })];
        }
        self.compute(span, |to| Step::Construct { to, constructor: Constructor::Some, fields })
    }
}
