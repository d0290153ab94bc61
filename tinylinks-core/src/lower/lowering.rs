//! The state of the pass, and how it adds a step.

use std::collections::{HashMap, HashSet};

use smol_str::SmolStr;

use super::lowered::{Lowered, Notes, Origin, Variable, VariableId};
use super::markup::Ties;
use super::names::{Callers, Scopes};
use crate::code::{
    Address, Constant, ConstantId, FieldId, FunctionId, Operand, RecordId, Slot, Source, Span, Step,
};
use crate::diagnostic::{Misdeclared, Problem, Report};
use crate::syntax::ast::{Program, Temporary};
use crate::syntax::variants::Variants;

pub(super) struct Lowering<'a> {
    pub out: Lowered,
    pub current: FunctionId,
    pub scopes: Scopes,
    pub callers: Callers,
    pub ties: Ties,
    pub temporaries: HashMap<(FunctionId, Temporary), Slot>,
    /// For each function, where the variables of other functions are in it.
    pub slots: Vec<HashMap<VariableId, Slot>>,
    /// For each mention, the function that it is in.
    pub mentioned_in: Vec<FunctionId>,
    pub constants: HashMap<Constant, ConstantId>,
    pub fields: HashMap<SmolStr, FieldId>,
    pub layouts: HashMap<Vec<FieldId>, RecordId>,
    /// Where each declared type is among them all.
    pub type_names: HashMap<SmolStr, usize>,
    /// For each declared type, what keeps its values from going to Rust.
    pub obstacles: Vec<Option<Misdeclared>>,
    /// For each declared type, whether it is a struct with `xml` in it.
    pub holds_xml: Vec<bool>,
    /// The predicates whose events start each form.
    pub per_form: Vec<SmolStr>,
    pub variants: &'a Variants,
    pub unsure: &'a HashSet<SmolStr>,
    pub is_open: bool,
    pub has_modules: bool,
    pub reports: Vec<Report>,
}

impl<'a> Lowering<'a> {
    pub fn new(program: &'a Program) -> Self {
        let notes = (!program.routes.is_empty()).then(Notes::default);
        let mut out = Lowered { notes, ..Lowered::default() };
        out.code.inspects_xml = program.inspects_xml;
        out.code.tags.clone_from(&program.variants.tags);
        out.interface.handles.clone_from(&program.handles);
        out.interface.modules =
            program.modules.iter().map(|(name, _)| (name.text.clone(), name.span.first)).collect();
        Lowering {
            out,
            current: FunctionId::MAIN,
            scopes: Scopes::default(),
            callers: Callers::of(program),
            slots: Vec::new(),
            mentioned_in: Vec::new(),
            constants: HashMap::new(),
            fields: HashMap::new(),
            layouts: HashMap::new(),
            type_names: HashMap::new(),
            obstacles: Vec::new(),
            ties: Ties::default(),
            temporaries: HashMap::new(),
            holds_xml: Vec::new(),
            per_form: Vec::new(),
            variants: &program.variants,
            unsure: &program.unsure,
            is_open: program.is_open,
            has_modules: program.has_modules,
            reports: Vec::new(),
        }
    }

    pub fn report(&mut self, problem: impl Into<Problem>, span: Span) {
        self.reports.push(Report::new(problem, span));
    }

    pub fn steps(&mut self) -> &mut Vec<Step> {
        &mut self.out.code.functions[self.current.index()].steps
    }

    /// Where the next step will be.
    pub fn next_address(&mut self) -> Address {
        self.steps().len().into()
    }

    pub fn emit(&mut self, step: Step, span: Span) -> Address {
        let address = self.next_address();
        self.out.sources[self.current.index()].spans.push(span);
        self.steps().push(step);
        address
    }

    /// Emits a step that makes a value, and gives that value.
    pub fn compute(&mut self, span: Span, step: impl FnOnce(Slot) -> Step) -> Operand {
        let to = self.new_slot(Origin::Computed, span);
        self.emit(step(to), span);
        Operand { source: Source::Slot(to), span }
    }

    /// Makes the jumps at `sources` land on the next step.
    pub fn land(&mut self, sources: impl IntoIterator<Item = Address>) {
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

    pub fn constant(&mut self, constant: Constant, span: Span) -> Operand {
        let all = &mut self.out.code.constants;
        let id = *self.constants.entry(constant).or_insert_with_key(|constant| {
            all.push(constant.clone());
            ConstantId::from(all.len() - 1)
        });
        Operand { source: Source::Constant(id), span }
    }

    pub fn new_slot(&mut self, origin: Origin, span: Span) -> Slot {
        let id = self.out.variables.len().into();
        let owner = self.current;
        self.out.variables.push(Variable {
            name: None,
            span,
            origin,
            owner,
            in_prelude: false,
            stated: None,
        });
        self.add_slot(self.current, id)
    }

    pub fn add_slot(&mut self, function: FunctionId, variable: VariableId) -> Slot {
        let variables = &mut self.out.sources[function.index()].variables;
        variables.push(variable);
        self.out.code.functions[function.index()].slots = variables.len();
        (variables.len() - 1).into()
    }
}
