//! What sort of page a value is.
//!
//! `xml`, links and forms are one type with a variable over a small lattice.
//! `href` and `form` bound it from below, `get` and `post` from above, and a
//! directed edge joins two variables where a value flows. Lower bounds are
//! pushed along the edges at once, so a conflict shows where it is made.

use std::collections::HashSet;
use std::sync::Arc;

use crate::analysis::Rules;
use crate::code::{Label, indices};
use crate::limits::{Exhausted, Fuel};

/// How many polymorphic bindings are around the outermost place that can see a variable.
pub(super) type Level = u32;

indices! {
    pub(crate) ShapeVariable;
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Shape {
    /// No page at all: the bottom.
    Nothing,
    Link,
    /// With its labels, sorted.
    Form(Arc<[Label]>),
    AnyForm,
    Xml,
    /// The top.
    Anything,
}

impl Shape {
    pub fn form(labels: &[Label]) -> Shape {
        let mut labels = labels.to_vec();
        labels.sort();
        labels.dedup();
        Shape::Form(labels.into())
    }
}

pub(super) struct Conflict {
    pub found: Shape,
    pub expected: Shape,
}

struct Bounds {
    lower: Shape,
    upper: Shape,
    /// Never below that of a variable that flows here.
    level: Level,
    flows_to: Vec<ShapeVariable>,
}

/// What a variable of a scheme passes on to its copies.
pub(super) struct Outflow {
    pub upper: Shape,
    pub to: Vec<ShapeVariable>,
}

pub(super) struct Shapes {
    rules: Rules,
    variables: Vec<Bounds>,
}

impl Shapes {
    pub fn new(rules: Rules) -> Shapes {
        Shapes { rules, variables: Vec::new() }
    }

    fn fits(&self, lower: &Shape, upper: &Shape) -> bool {
        match (lower, upper) {
            (Shape::Nothing, _) | (_, Shape::Anything) | (Shape::Form(_), Shape::AnyForm) => true,
            (_, Shape::Xml) if self.rules.has_subtypes() => true,
            _ => lower == upper,
        }
    }

    fn join(&self, a: &Shape, b: &Shape) -> Option<Shape> {
        match (a, b) {
            _ if self.fits(a, b) => Some(b.clone()),
            _ if self.fits(b, a) => Some(a.clone()),
            _ if !self.rules.has_subtypes() => None,
            (Shape::Form(_), Shape::Form(_)) => Some(Shape::AnyForm),
            _ => Some(Shape::Xml),
        }
    }

    fn meet(&self, a: &Shape, b: &Shape) -> Option<Shape> {
        [(a, b), (b, a)]
            .into_iter()
            .find(|(lower, upper)| self.fits(lower, upper))
            .map(|pair| pair.0.clone())
    }

    /// Whether no flow can raise it any further.
    fn is_settled(&self, variable: ShapeVariable) -> bool {
        self.rules.has_subtypes() && *self.lower(variable) == Shape::Xml
    }

    pub fn at_least(&mut self, lower: Shape, level: Level) -> ShapeVariable {
        let lower = if self.rules.tells_pages_apart() { lower } else { Shape::Xml };
        self.variables.push(Bounds { lower, upper: Shape::Anything, level, flows_to: Vec::new() });
        ShapeVariable::from(self.variables.len() - 1)
    }

    pub fn lower(&self, variable: ShapeVariable) -> &Shape {
        &self.variables[variable.index()].lower
    }

    pub fn level(&self, variable: ShapeVariable) -> Level {
        self.variables[variable.index()].level
    }

    pub fn at_most(&mut self, variable: ShapeVariable, expected: Shape) -> Result<(), Conflict> {
        if !self.rules.tells_pages_apart() {
            return Ok(());
        }
        let Bounds { lower, upper, .. } = &self.variables[variable.index()];
        if !self.fits(lower, &expected) {
            return Err(Conflict { found: lower.clone(), expected });
        }
        let upper = self
            .meet(upper, &expected)
            .ok_or_else(|| Conflict { found: upper.clone(), expected })?;
        self.variables[variable.index()].upper = upper;
        Ok(())
    }

    pub fn flow(&mut self, from: ShapeVariable, to: ShapeVariable) -> Result<(), Conflict> {
        // A settled variable has nothing more to send, so it needs no edge and shares no level.
        let level = if self.is_settled(from) { Level::MAX } else { self.level(from) };
        let shape = self.lower(from).clone();
        let mut pending = vec![to];
        while let Some(next) = pending.pop() {
            let bounds = &self.variables[next.index()];
            let conflict =
                |expected: &Shape| Conflict { found: shape.clone(), expected: expected.clone() };
            let lower = self.join(&bounds.lower, &shape).ok_or_else(|| conflict(&bounds.lower))?;
            if !self.fits(&lower, &bounds.upper) {
                return Err(conflict(&bounds.upper));
            }
            if lower != bounds.lower || level < bounds.level {
                pending.extend(&bounds.flows_to);
                let bounds = &mut self.variables[next.index()];
                (bounds.lower, bounds.level) = (lower, bounds.level.min(level));
            }
        }
        if !self.is_settled(from) && !self.is_settled(to) {
            self.variables[from.index()].flows_to.push(to);
        }
        Ok(())
    }

    /// Lowers its level, and so that of all that it flows into.
    pub fn confine(&mut self, variable: ShapeVariable, level: Level) {
        let mut pending = vec![variable];
        while let Some(next) = pending.pop() {
            let bounds = &mut self.variables[next.index()];
            if level < bounds.level {
                bounds.level = level;
                pending.extend(&bounds.flows_to);
            }
        }
    }

    /// Follows the edges from `start`, up to the variables that are `kept`.
    pub fn outflow(
        &self,
        start: ShapeVariable,
        kept: impl Fn(ShapeVariable) -> bool,
        fuel: &mut Fuel,
    ) -> Result<Outflow, Exhausted> {
        let mut outflow = Outflow { upper: Shape::Anything, to: Vec::new() };
        let (mut pending, mut seen) = (vec![start], HashSet::new());
        while let Some(next) = pending.pop() {
            fuel.spend(1)?;
            if next != start && kept(next) {
                outflow.to.push(next);
                continue;
            }
            let bounds = &self.variables[next.index()];
            // Without subtypes, what is already there is all that may arrive.
            let exact = !self.rules.has_subtypes() && bounds.lower != Shape::Nothing;
            let upper = if exact { &bounds.lower } else { &bounds.upper };
            outflow.upper = self.meet(&outflow.upper, upper).unwrap_or(Shape::Nothing);
            if !self.is_settled(next) {
                pending
                    .extend(bounds.flows_to.iter().filter(|&&to| to != start && seen.insert(to)));
            }
        }
        Ok(outflow)
    }

    /// Gives a new copy the edges and the bound of its original. Lower bounds have been copied already.
    pub fn restore(&mut self, copy: ShapeVariable, outflow: Outflow) {
        let bounds = &mut self.variables[copy.index()];
        (bounds.upper, bounds.flows_to) = (outflow.upper, outflow.to);
    }

    /// The best name for it: what it is, or else what it must be.
    pub fn shown(&self, variable: ShapeVariable) -> Shape {
        match self.lower(variable) {
            Shape::Nothing => {
                let outflow = self.outflow(variable, |_| false, &mut Fuel::for_steps(0));
                outflow.map_or(Shape::Anything, |outflow| outflow.upper)
            }
            lower => lower.clone(),
        }
    }
}
