//! The two things that are asked of every kind of term: its size, and its free identifiers.

use std::collections::BTreeMap;

use super::known::{Identifier, Known};
use super::terms::{
    Abstract, Alternatives, Annotation, Call, Event, Fact, Facts, ForAll, Goal, Measure, Need,
    Path, Summary,
};

// Inlined into one another, the provided methods grow until LLVM takes minutes over them.
pub(super) trait Term {
    /// Calls `visit` on each term directly inside.
    fn children(&self, visit: &mut dyn FnMut(&dyn Term));

    #[inline(never)]
    fn measure(&self) -> Measure {
        let mut total = Measure { size: 1, has_calls: false };
        self.children(&mut |child| total = total + child.measure());
        total
    }

    /// Appends them in the order in which they occur, each perhaps more than once.
    #[inline(never)]
    fn add_free(&self, free: &mut Vec<Identifier>) {
        self.children(&mut |child| child.add_free(free));
    }

    fn free(&self) -> Vec<Identifier> {
        let mut free = Vec::new();
        self.add_free(&mut free);
        free
    }
}

#[inline(never)]
fn add_free_under(
    term: &dyn Term,
    is_bound: impl Fn(Identifier) -> bool,
    free: &mut Vec<Identifier>,
) {
    let mut inside = Vec::new();
    term.children(&mut |child| child.add_free(&mut inside));
    free.extend(inside.into_iter().filter(|&identifier| !is_bound(identifier)));
}

impl Term for Known {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        if let Known::Compound(compound) = self {
            compound.parts.iter().for_each(|part| visit(part));
        }
    }

    fn measure(&self) -> Measure {
        Measure { size: self.size(), has_calls: false }
    }

    fn add_free(&self, free: &mut Vec<Identifier>) {
        match self {
            Known::Name(identifier) => free.push(*identifier),
            _ if self.open_depth().is_some() => self.children(&mut |part| part.add_free(free)),
            _ => {}
        }
    }
}

impl Term for Abstract {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.known);
        visit(&self.annotation);
    }
}

impl Term for Annotation {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        self.alternatives().into_iter().for_each(|all| visit(all));
    }

    fn measure(&self) -> Measure {
        self.cached_measure()
    }
}

impl Term for Alternatives {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.open);
        self.function.iter().for_each(|summary| visit(&**summary));
        self.tuple.iter().for_each(|field| visit(field));
        self.guard.iter().for_each(|needs| visit(needs));
    }
}

impl Term for Summary {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.needs);
        visit(&self.gives);
        visit(&self.result);
    }

    fn add_free(&self, free: &mut Vec<Identifier>) {
        add_free_under(
            self,
            |identifier| identifier == self.parameter || identifier == self.result_name,
            free,
        );
    }
}

impl Term for Path {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        match self {
            Path::Variable(identifier) => visit(&Known::Name(*identifier)),
            Path::Field(tuple, _) => visit(&**tuple),
            Path::Result(call) => visit(&**call),
        }
    }
}

impl Term for Call {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.callee);
        visit(&self.argument);
        visit(&self.result);
    }

    fn measure(&self) -> Measure {
        self.measure
    }
}

impl Term for Event {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        self.arguments.iter().for_each(|argument| visit(argument));
    }
}

impl Term for Fact {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        match self {
            Fact::Never => {}
            Fact::Event(event) => visit(event),
            Fact::After(call) => visit(&**call),
            Fact::Either(sides) => sides.iter().for_each(|side| visit(side)),
        }
    }
}

impl Term for Facts {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        self.iter().for_each(|fact| visit(fact));
    }
}

impl Term for Goal {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        match self {
            Goal::Event(event) | Goal::Emits(event) => visit(event),
            Goal::Call(call) => visit(&**call),
            Goal::Show(path) | Goal::Use(path) => visit(path),
        }
    }
}

impl Term for Need {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.given);
    }
}

/// A goal or a path, and what stands beside it under the same binders.
impl<T: Term, B: Term> Term for (&ForAll<T>, &B) {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        visit(&self.0.body);
        visit(self.1);
    }

    fn add_free(&self, free: &mut Vec<Identifier>) {
        add_free_under(
            self,
            |identifier| self.0.locals.iter().any(|local| local.identifier == identifier),
            free,
        );
    }
}

impl<T: Term, B: Term> Term for BTreeMap<ForAll<T>, B> {
    fn children(&self, visit: &mut dyn FnMut(&dyn Term)) {
        self.iter().for_each(|entry| visit(&entry));
    }
}
