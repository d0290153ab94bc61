//! Which warnings are on in a program, and which of them are errors.

use crate::code::{Span, Step};
use crate::diagnostic::{Denied, Level, Lint, Report, Warning};
use crate::lower::Lowered;
use crate::syntax::ast::{Program, SetLevel};

pub(super) struct Levels<'a> {
    set: &'a [SetLevel],
    /// Whether it has routes and a predicate, and so means to keep some visitors out.
    has_policy: bool,
}

impl<'a> Levels<'a> {
    pub fn of(tree: &'a Program, lowered: &Lowered) -> Self {
        let mut steps = lowered.code.functions.iter().flat_map(|function| &function.steps);
        let has_policy = tree.routes.iter().any(|route| !route.is_job)
            && (!tree.predicates.is_empty()
                || steps.any(|step| matches!(step, Step::Event(_) | Step::Assert(_))));
        Levels { set: &tree.levels, has_policy }
    }

    /// The last that is set for `lint`, or with `None` for `warnings`.
    fn set_for(&self, lint: Option<Lint>) -> Option<Level> {
        self.set.iter().rfind(|set| set.lint == lint).map(|set| set.level)
    }

    /// Its own level comes before that of `warnings`, which switches none on.
    pub fn is_on(&self, lint: Lint) -> bool {
        let is_on_by_default = || match lint {
            Lint::Unguarded | Lint::UndeclaredPredicate | Lint::UnusedPredicate => self.has_policy,
            Lint::StaleRow => {
                self.has_policy || self.set_for(Some(Lint::Unguarded)) == Some(Level::Deny)
            }
            _ => true,
        };
        match self.set_for(Some(lint)) {
            Some(level) => level == Level::Deny,
            None => self.set_for(None) != Some(Level::Allow) && is_on_by_default(),
        }
    }

    pub fn report(&self, warning: Warning, span: Span) -> Option<Report> {
        let lint = warning.lint();
        let own = self.set_for(Some(lint));
        self.is_on(lint).then(|| match own.or(self.set_for(None)) {
            Some(Level::Deny) => Report::new(Denied { warning, is_named: own.is_some() }, span),
            _ => Report::new(warning, span),
        })
    }
}
