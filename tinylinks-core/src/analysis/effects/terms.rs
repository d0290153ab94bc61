//! Annotations, and the constraints and facts inside them.
//!
//! Terms are immutable and in normal form: the only calls left in one are those
//! through an annotation variable. Whatever goes under a binder renames it, and
//! a finished summary has canonical names, so equal meanings compare equal.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use smol_str::SmolStr;

use super::known::{Identifier, Known};
use super::trail::Trail;
use super::walk::Term;
use crate::lower::VariableId;

/// An abstract value, less its type.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Abstract {
    pub known: Known,
    pub annotation: Annotation,
}

/// The functions, links and forms that a value may be or hold. A list or an
/// option has the annotation of its items.
///
/// The default is *none at all*, as for data. So a call of it cannot happen, and may promise anything.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Annotation(Option<Rc<(Measure, Alternatives)>>);

/// A value is described by one of these.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Alternatives {
    /// It is not known yet. If it is this one, then the facts hold.
    pub open: BTreeMap<ForAll<Path>, Facts>,
    pub function: Option<Rc<Summary>>,
    pub tuple: Vec<Annotation>,
    /// It is safe in every use once these are met: the paper's `xml(γ)`.
    /// A function that is not followed any further becomes one of these too.
    pub guard: Option<Needs>,
}

/// The paper's `fun(x, _, γ₁, _, γ₂)`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Summary {
    /// Both an identifier variable and an annotation variable.
    pub parameter: Identifier,
    pub result_name: Identifier,
    /// The precondition.
    pub needs: Needs,
    /// The postcondition.
    pub gives: Facts,
    pub result: Abstract,
}

/// A value that comes from a parameter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Path {
    Variable(Identifier),
    Field(Rc<Path>, usize),
    Result(Rc<Call>),
}

/// A call of a function that is not known yet.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Call {
    pub measure: Measure,
    pub callee: Path,
    pub argument: Abstract,
    pub result: Known,
}

/// One entry of the paper's correspondence function, `TPred`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Event {
    pub predicate: SmolStr,
    pub arguments: Vec<Known>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fact {
    /// This point is never reached, so everything holds at it.
    Never,
    /// Always exact.
    Event(Event),
    /// The postcondition of this call.
    After(Rc<Call>),
    /// What these two have in common.
    Either(Rc<[Facts; 2]>),
}

pub(crate) type Facts = BTreeSet<Fact>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Goal {
    /// The paper's mark `A`: asserted, and not known to have occurred.
    Event(Event),
    /// It may occur for the first time. Only the older rule sets care.
    Emits(Event),
    /// The precondition of this call.
    Call(Rc<Call>),
    /// Its links and forms are safe to follow.
    Show(Path),
    /// It is safe in every use.
    Use(Path),
}

/// The paper's `Constr`: each goal must follow from the facts where it is needed, with its own.
pub(crate) type Needs = BTreeMap<ForAll<Goal>, Need>;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need {
    pub given: Facts,
    pub trail: Aside<Trail>,
}

/// For every value of identifiers that have left scope. They are bound in the facts beside it too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ForAll<T> {
    pub body: T,
    pub locals: Vec<Local>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Local {
    pub identifier: Identifier,
    pub variable: Aside<Option<VariableId>>,
}

/// Only for error messages. Comparisons ignore it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Aside<T> {}

impl<T> PartialOrd for Aside<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Aside<T> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<T> From<T> for ForAll<T> {
    fn from(body: T) -> Self {
        ForAll { body, locals: Vec::new() }
    }
}

impl From<Known> for Abstract {
    fn from(known: Known) -> Self {
        Abstract { known, annotation: Annotation::default() }
    }
}

impl From<Annotation> for Abstract {
    fn from(annotation: Annotation) -> Self {
        Abstract { known: Known::Unknown, annotation }
    }
}

impl From<Alternatives> for Annotation {
    fn from(mut all: Alternatives) -> Self {
        if all.tuple.iter().all(Annotation::is_empty) {
            all.tuple.clear();
        }
        let is_empty = all.open.is_empty()
            && all.function.is_none()
            && all.tuple.is_empty()
            && all.guard.is_none();
        Annotation((!is_empty).then(|| Rc::new((all.measure(), all))))
    }
}

impl From<Summary> for Annotation {
    fn from(summary: Summary) -> Self {
        Alternatives { function: Some(Rc::new(summary)), ..Alternatives::default() }.into()
    }
}

impl From<Path> for Annotation {
    fn from(path: Path) -> Self {
        Alternatives { open: [(path.into(), Facts::new())].into(), ..Alternatives::default() }
            .into()
    }
}

impl Annotation {
    pub fn guard(needs: Needs) -> Annotation {
        Alternatives { guard: Some(needs), ..Alternatives::default() }.into()
    }

    /// A page is never called, so one that needs nothing can be empty.
    pub fn page(needs: Needs) -> Annotation {
        if needs.is_empty() { Annotation::default() } else { Annotation::guard(needs) }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn cached_measure(&self) -> Measure {
        self.0.as_ref().map(|shared| shared.0).unwrap_or_default()
    }

    pub fn alternatives(&self) -> Option<&Alternatives> {
        self.0.as_ref().map(|shared| &shared.1)
    }
}

impl Call {
    pub fn new(callee: Path, argument: Abstract, result: Known) -> Rc<Call> {
        let measure = Measure { size: 1, has_calls: true }
            + callee.measure()
            + argument.measure()
            + result.measure();
        Rc::new(Call { measure, callee, argument, result })
    }
}

impl Event {
    pub fn is_exact(&self) -> bool {
        self.arguments.iter().all(Known::is_exact)
    }

    pub fn map(&self, map: impl FnMut(&Known) -> Known) -> Event {
        Event {
            predicate: self.predicate.clone(),
            arguments: self.arguments.iter().map(map).collect(),
        }
    }

    /// What is known once it has occurred.
    pub fn into_fact(self) -> Option<Fact> {
        match self {
            // It might have been any event, and guessing would only add errors.
            _ if self.arguments.contains(&Known::Mistake) => Some(Fact::Never),
            _ if self.is_exact() => Some(Fact::Event(self)),
            _ => None,
        }
    }
}

impl Fact {
    /// Whether it waits for an annotation variable.
    pub fn is_pending(&self) -> bool {
        matches!(self, Fact::After(_) | Fact::Either(_))
    }
}

impl Goal {
    pub fn event(&self) -> Option<&Event> {
        if let Goal::Event(event) | Goal::Emits(event) = self { Some(event) } else { None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Measure {
    /// In nodes, with nothing shared.
    pub size: usize,
    pub has_calls: bool,
}

impl std::ops::Add for Measure {
    type Output = Measure;

    fn add(self, other: Measure) -> Measure {
        Measure {
            size: self.size.saturating_add(other.size),
            has_calls: self.has_calls || other.has_calls,
        }
    }
}
