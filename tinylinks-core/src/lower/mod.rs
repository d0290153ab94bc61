//! From the syntax tree to core terms.
//!
//! Names are resolved, sugar goes, and the errors that need no types are found:
//! unknown names, missing cases and bad HTML. A program with such errors is
//! still lowered whole, so that the checker can find the rest.

mod built_in;
mod captures;
mod choice;
mod components;
mod coverage;
mod dressed;
mod expression;
mod form_checks;
mod function;
mod html_checks;
mod inside;
pub mod interface;
mod legend;
mod markup;
mod matrix;
mod modules;
mod notes;
mod paths;
mod patterns;
mod placement;
mod predicates;
mod reach;
mod records;
mod routes;
mod scope;
mod suspects;
mod top_level;
mod type_checks;
mod types;

use std::collections::{BTreeMap, HashMap, HashSet};

use smol_str::SmolStr;

use crate::code::{
    Address, Code, Constant, ConstantId, FieldId, Function, FunctionId, Location, Operand,
    Position, RecordId, RouteId, Slot, Source, Span, Step, indices,
};
use crate::diagnostic::{Lint, Misdeclared, Problem, Report};
use crate::syntax::ast;
use crate::syntax::variants::Variants;
pub(crate) use components::strongly_connected;
pub(crate) use dressed::DressedForm;
use interface::Interface;
pub(crate) use notes::{Note, Notes};
use predicates::Predicate;
pub(crate) use routes::RouteSource;
use scope::Scopes;
pub(crate) use suspects::{Suspect, When};

indices! {
    /// A variable, within the whole program.
    pub(crate) VariableId;
}

/// Core terms, and what the checker needs to know of their source.
#[derive(Debug, Default)]
pub(crate) struct Lowered {
    pub code: Code,
    pub paper: bool,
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
    /// Those that need no types.
    pub warnings: Vec<Report>,
    pub allowed: Vec<Lint>,
    /// The values of statements, which nothing uses.
    pub dropped: Vec<(VariableId, Span)>,
    pub forms: Vec<DressedForm>,
    pub suspects: Vec<Suspect>,
    /// For the expressions whose types a warning depends on, the variable that holds each.
    pub watched: HashMap<Span, Option<VariableId>>,
    pub notes: Option<Notes>,
}

#[derive(Debug)]
pub(crate) struct Component {
    pub functions: Vec<FunctionId>,
}

#[derive(Debug, Default)]
pub(crate) struct FunctionSource {
    /// A declared function has one.
    pub name: Option<SmolStr>,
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
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    Parameter,
    FormField,
    /// A parameter of a route, as anyone can type it.
    Url,
    LoopElement,
    Pattern,
    Computed,
    Extern,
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

    pub fn step_count(&self) -> usize {
        self.code.functions.iter().map(|function| function.steps.len()).sum()
    }

    /// Gives each step the place of its first token, for faults to name.
    pub fn locate(&mut self, mut place: impl FnMut(u32) -> Location) {
        for (function, source) in self.code.functions.iter_mut().zip(&self.sources) {
            function.location =
                place(if function.key == Function::NO_KEY { 0 } else { function.key });
            function.locations = source.spans.iter().map(|span| place(span.first)).collect();
        }
    }
}

pub(crate) fn lower(program: &ast::Program) -> (Lowered, Vec<Report>) {
    let mut lowering = Lowering {
        out: Lowered {
            paper: program.paper,
            allowed: program.allowed.clone(),
            notes: (!program.routes.is_empty()).then(Notes::default),
            ..Lowered::default()
        },
        current: FunctionId::MAIN,
        scopes: Scopes::default(),
        slots: Vec::new(),
        mentioned_in: Vec::new(),
        constants: HashMap::new(),
        fields: HashMap::new(),
        layouts: HashMap::new(),
        type_names: HashMap::new(),
        obstacles: Vec::new(),
        ties: form_checks::Ties::default(),
        holds_xml: Vec::new(),
        per_form: Vec::new(),
        variants: &program.variants,
        unsure: &program.unsure,
        is_open: program.is_open,
        reports: Vec::new(),
    };
    lowering.out.code.inspects_xml = program.inspects_xml;
    lowering.out.code.tags.clone_from(&program.variants.tags);
    lowering.out.interface.handles.clone_from(&program.handles);
    lowering.out.interface.modules =
        program.modules.iter().map(|(name, _)| (name.text.clone(), name.span.first)).collect();
    lowering.type_declarations(&program.types);
    lowering.check_namespace(program);
    lowering.predicates(&program.predicates);
    lowering.main(program);
    lowering.check_labels();
    lowering.resolve_captures();
    lowering.resolve_route_variables();
    (lowering.out, lowering.reports)
}

struct Lowering<'a> {
    out: Lowered,
    current: FunctionId,
    scopes: Scopes,
    ties: form_checks::Ties,
    /// For each function, where the variables of other functions are in it.
    slots: Vec<HashMap<VariableId, Slot>>,
    /// For each mention, the function that it is in.
    mentioned_in: Vec<FunctionId>,
    constants: HashMap<Constant, ConstantId>,
    fields: HashMap<SmolStr, FieldId>,
    layouts: HashMap<Vec<FieldId>, RecordId>,
    /// Where each declared type is among them all.
    type_names: HashMap<SmolStr, usize>,
    /// For each declared type, what keeps its values from going to Rust.
    obstacles: Vec<Option<Misdeclared>>,
    /// For each declared type, whether it is a struct with `xml` in it.
    holds_xml: Vec<bool>,
    /// The predicates whose events start each form.
    per_form: Vec<SmolStr>,
    variants: &'a Variants,
    unsure: &'a HashSet<SmolStr>,
    is_open: bool,
    reports: Vec<Report>,
}

impl Lowering<'_> {
    fn report(&mut self, problem: impl Into<Problem>, span: Span) {
        self.reports.push(Report::new(problem, span));
    }

    fn steps(&mut self) -> &mut Vec<Step> {
        &mut self.out.code.functions[self.current.index()].steps
    }

    /// Where the next step will be.
    fn next_address(&mut self) -> Address {
        self.steps().len().into()
    }

    fn emit(&mut self, step: Step, span: Span) -> Address {
        let address = self.next_address();
        self.out.sources[self.current.index()].spans.push(span);
        self.steps().push(step);
        address
    }

    /// Emits a step that makes a value, and gives that value.
    fn compute(&mut self, span: Span, step: impl FnOnce(Slot) -> Step) -> Operand {
        let to = self.new_slot(Origin::Computed, span);
        self.emit(step(to), span);
        Operand { source: Source::Slot(to), span }
    }

    /// Makes the jumps at `sources` land on the next step.
    fn land(&mut self, sources: impl IntoIterator<Item = Address>) {
        let here = self.next_address();
        for source in sources {
            match &mut self.steps()[source.index()] {
                Step::Test { otherwise: target, .. }
                | Step::Yield { end: target, .. }
                | Step::Next { done: target, .. } => *target = here,
                Step::Match { otherwise, .. } => *otherwise = Some(here),
                _ => {}
            }
        }
    }

    fn constant(&mut self, constant: Constant, span: Span) -> Operand {
        let all = &mut self.out.code.constants;
        let id = *self.constants.entry(constant).or_insert_with_key(|constant| {
            all.push(constant.clone());
            ConstantId::from(all.len() - 1)
        });
        Operand { source: Source::Constant(id), span }
    }

    fn new_slot(&mut self, origin: Origin, span: Span) -> Slot {
        let id = self.out.variables.len().into();
        let owner = self.current;
        self.out.variables.push(Variable { name: None, span, origin, owner, in_prelude: false });
        self.add_slot(self.current, id)
    }

    fn add_slot(&mut self, function: FunctionId, variable: VariableId) -> Slot {
        let variables = &mut self.out.sources[function.index()].variables;
        variables.push(variable);
        self.out.code.functions[function.index()].slots = variables.len();
        (variables.len() - 1).into()
    }
}
