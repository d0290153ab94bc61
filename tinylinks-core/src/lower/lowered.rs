//! Core terms, with what the later passes need to know of their source.

use std::collections::BTreeMap;

use smol_str::SmolStr;

use super::interface::{Field, Interface, Written};
use crate::code::{
    Code, ExternCaption, Function, FunctionId, Location, Per, Position, Route, RouteId, Slot, Span,
    Step, Unary, VariantId, indices,
};

indices! {
    /// A variable, within the whole program.
    pub(crate) VariableId;
}

#[derive(Debug, Default)]
pub(crate) struct Lowered {
    pub code: Code,
    /// One for each function of the code.
    pub sources: Vec<FunctionSource>,
    pub variables: Vec<Variable>,
    /// For each group of declarations, the functions that recurse together, callees first.
    pub groups: Vec<Vec<Component>>,
    pub interface: Interface,
    /// Indices into its types, where a struct comes after the types of its fields.
    pub type_order: Vec<usize>,
    /// Those that are declared.
    pub predicates: BTreeMap<SmolStr, Predicate>,
    /// One for each route of the code.
    pub routes: Vec<RouteSource>,
    /// Each expression whose value is in a variable, inner ones first.
    pub values: Vec<(Span, VariableId)>,
    pub extern_captions: Vec<ExternCaption>,
    pub notes: Option<Notes>,
}

#[derive(Debug)]
pub(crate) struct Component {
    pub functions: Vec<FunctionId>,
    pub is_cycle: bool,
}

#[derive(Debug, Default)]
pub(crate) struct FunctionSource {
    /// A declared function has one.
    pub name: Option<SmolStr>,
    /// The number of the token that it starts at.
    pub first: u32,
    /// The function that it is written in.
    pub parent: FunctionId,
    pub is_extern: bool,
    /// Whether it is a built-in that is written in TinyLinks. All of its spans are then the mention's.
    pub in_prelude: bool,
    /// The route that it is the function of.
    pub route: Option<RouteId>,
    /// Whether it is the link that a visit to a route follows. Its spans are then in the route's head.
    pub is_route_entry: bool,
    /// One for each step.
    pub spans: Vec<Span>,
    /// One for each slot.
    pub variables: Vec<VariableId>,
}

#[derive(Debug)]
pub(crate) struct Variable {
    /// An intermediate result has none.
    pub name: Option<SmolStr>,
    pub span: Span,
    pub origin: Origin,
    pub owner: FunctionId,
    /// If so, its name is not one that the program has written.
    pub in_prelude: bool,
    pub stated: Option<Box<Stated>>,
}

/// What the source says of a variable's type.
#[derive(Debug)]
pub(crate) enum Stated {
    Type(Written),
    /// It never gets a value.
    Never,
    /// It is an `Ok` or an `Err` that `desugar` has made of a `return`, so no error may show it.
    Exit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    Parameter,
    FormField,
    /// A parameter of a route, as anyone can type it.
    Url,
    /// That with `#[json]` or `#[body]`.
    Body,
    JobArgument,
    LoopElement,
    Pattern,
    Computed,
    Extern,
}

#[derive(Debug)]
pub(crate) struct Predicate {
    /// Its name, where it is declared.
    pub span: Span,
    pub parameters: Vec<Written>,
    pub per: Option<Per>,
}

#[derive(Debug)]
pub(crate) struct RouteSource {
    pub function: FunctionId,
    /// The function's name.
    pub name: Span,
    pub path: Span,
    /// All of its function's.
    pub parameters: Vec<Field>,
    /// The places of those that are not the body.
    pub in_url: Vec<usize>,
}

/// Only a program with routes keeps these.
#[derive(Debug, Default)]
pub(crate) struct Notes {
    /// Each is about the first token of its span that is no round bracket. Of two for one token, the earlier holds.
    pub meanings: Vec<(Span, Note)>,
    /// The span of each function of the code.
    pub extents: Vec<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum Note {
    Binder(VariableId),
    Variable(VariableId),
    Function(FunctionId),
    BuiltIn,
    /// In `url`.
    Route(RouteId),
    /// By its place among the declared types.
    Type(usize),
    Variant(VariantId),
    Predicate,
    /// `Text` or `Elem`, in a pattern.
    ReadsMarkup,
    /// Starts an element or a fragment, which ends at this token.
    Markup(u32),
    /// Starts the name of an attribute that has a hole. Both names are in lower case.
    Attribute {
        tag: SmolStr,
        name: SmolStr,
    },
}

impl Lowered {
    pub fn source(&self, function: FunctionId) -> &FunctionSource {
        &self.sources[function.index()]
    }

    pub fn span(&self, at: Position) -> Span {
        self.source(at.function).spans[at.step.index()]
    }

    pub fn variable_id(&self, function: FunctionId, slot: Slot) -> VariableId {
        self.source(function).variables[slot.index()]
    }

    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }

    pub fn parameters(&self, function: FunctionId) -> &[VariableId] {
        &self.source(function).variables[..self.code.function(function).arity]
    }

    pub fn captured(&self, function: FunctionId) -> impl Iterator<Item = VariableId> {
        let slots = self.code.function(function).captures.iter();
        slots.map(move |&slot| self.variable_id(function, slot))
    }

    /// How long the events of the predicate of this name hold, if it is declared to say.
    pub fn per(&self, predicate: &str) -> Option<Per> {
        self.predicates.get(predicate)?.per
    }

    /// The route or the job whose function's name is at `name`.
    pub fn route_named(&self, name: Span) -> Option<&Route> {
        let place = self.routes.iter().position(|source| source.name == name)?;
        Some(&self.code.routes[place])
    }

    /// Each step of each function, and where it is written.
    pub fn steps(&self) -> impl Iterator<Item = (&Step, Span)> {
        self.code.steps().zip(self.sources.iter().flat_map(|source| source.spans.iter().copied()))
    }

    /// The first place that reads or writes JSON.
    pub fn first_json(&self) -> Option<Span> {
        let writes = |step: &Step| matches!(step, Step::Unary { operator: Unary::Json, .. });
        let written = self.steps().filter(|(step, _)| writes(step)).map(|(_, span)| span);
        let read = self.code.routes.iter().zip(&self.routes).filter_map(|(route, source)| {
            let body = route.body.as_ref().filter(|body| !body.json.is_empty())?;
            Some(Span::at(source.parameters[body.place].token as usize))
        });
        written.chain(read).min()
    }

    pub fn step_count(&self) -> usize {
        self.code.functions.iter().map(|function| function.steps.len()).sum()
    }

    /// Gives each step the place of its first token, for faults to name.
    pub fn locate(&mut self, mut place: impl FnMut(u32) -> Location) {
        for (function, source) in self.code.functions.iter_mut().zip(&self.sources) {
            function.location =
                place(if function.key == Function::NO_KEY { 0 } else { source.first });
            function.locations = source.spans.iter().map(|span| place(span.first)).collect();
        }
    }
}
