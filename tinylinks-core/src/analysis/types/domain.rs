//! The [`Domain`] whose values are simple types.
//!
//! A type error is reported and inference goes on, so one build shows them all.

use std::collections::HashSet;

use super::class::Class;
use super::scheme::Scheme;
use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use super::unify::Mismatch;
use super::{Printer, Typing};
use crate::analysis::Rules;
use crate::code::{
    Binary, Call, Case, Constant, Constructor, Event, ExternId, FunctionId, FunctionKind, GroupId,
    MentionId, Mistake, Operand, Piece, Position, Slot, Source, Span, Unary,
};
use crate::diagnostic::{Html, Limit, Mistyped, Problem, Report, Site, nearest};
use crate::html::AttributeRole;
use crate::limits::{Exhausted, Fuel};
use crate::lower::Lowered;
use crate::semantics::{Called, Domain, Flow, evaluate};

pub(crate) fn infer(
    program: &Lowered,
    rules: Rules,
    reports: &mut Vec<Report>,
) -> Result<Typing, (Limit, Span)> {
    let mut inference = Inference {
        program,
        rules,
        store: Store::new(rules, Fuel::for_steps(program.step_count())),
        variables: vec![Type::UNIT.into(); program.variables.len()],
        functions: vec![Type::UNIT.into(); program.code.functions.len()],
        at: Position::default(),
        arms: Vec::new(),
        loops: Vec::new(),
        exhausted: false,
        ill_typed: HashSet::new(),
        reports,
    };
    let result =
        inference.body(FunctionId::MAIN).map_err(|Exhausted| (Limit::Types, inference.here()))?;
    let Inference { mut store, variables, ill_typed, .. } = inference;
    // Taking data for something more is only less precise.
    let holds_data =
        variables.iter().map(|scheme| store.is_data(scheme.body).unwrap_or(false)).collect();
    let is_closure = |scheme: &Scheme| {
        matches!(store.node(scheme.body), Node::Built { head: Head::Fun(_) | Head::Page(_), .. })
    };
    let never_data = variables.iter().map(is_closure).collect();
    Ok(Typing { store, result: result.of, holds_data, never_data, ill_typed })
}

/// A type, and the expression that has it.
#[derive(Clone, Copy)]
struct Typed {
    of: Type,
    span: Span,
}

struct Inference<'a> {
    program: &'a Lowered,
    rules: Rules,
    store: Store,
    variables: Vec<Scheme>,
    /// For the declared ones.
    functions: Vec<Scheme>,
    at: Position,
    /// For each unfinished choice, its arms so far.
    arms: Vec<Vec<Typed>>,
    /// For each unfinished loop, the type of its elements and then of its body.
    loops: Vec<Type>,
    /// A limit was met where it could not be returned. The next step returns it.
    exhausted: bool,
    ill_typed: HashSet<Position>,
    reports: &'a mut Vec<Report>,
}

impl Inference<'_> {
    fn here(&self) -> Span {
        self.program.span(self.at)
    }

    fn typed(&self, of: Type) -> Result<Typed, Exhausted> {
        Ok(Typed { of, span: self.here() })
    }

    fn report(&mut self, problem: impl Into<Problem>, span: Span) {
        self.ill_typed.insert(self.at);
        self.reports.push(Report::new(problem, span));
    }

    fn expect(&mut self, found: Typed, expected: Type, site: Site) {
        let outcome = self.store.flow(found.of, expected);
        self.explain(outcome, found, expected, site);
    }

    fn expect_operand(&mut self, operand: &Operand, expected: Type, site: Site) {
        let found = self.value(operand);
        self.expect(found, expected, site);
    }

    fn require(&mut self, class: Class, operand: &Operand) -> Typed {
        let found = self.value(operand);
        let outcome = self.store.require(class, found.of);
        self.explain(outcome, found, found.of, Site::Plain);
        found
    }

    /// A page that is at most `shape`.
    fn page_up_to(&mut self, shape: Shape) -> Type {
        let variable = self.store.shapes.at_least(Shape::Nothing, self.store.level);
        // Nothing has flowed into it yet.
        let _ = self.store.shapes.at_most(variable, shape);
        self.store.build(Head::Page(variable), [])
    }

    fn explain(&mut self, outcome: Result<(), Mismatch>, found: Typed, expected: Type, site: Site) {
        let Err(mismatch) = outcome else { return };
        let mut printer = Printer::new(&self.store);
        let mut print = |of| printer.print(of, &mut ());
        let problem: Problem = match mismatch {
            Mismatch::Exhausted => return self.exhausted = true,
            Mismatch::Heads => {
                Mistyped::Mismatch { expected: print(expected), found: print(found.of), site }
                    .into()
            }
            Mismatch::Cycle => Mistyped::Endless.into(),
            Mismatch::Class(Class::OverriddenAction, of)
                if matches!(self.store.node(of), Node::Built { head: Head::Page(_), .. }) =>
            {
                Html::Overridden(None).into()
            }
            Mismatch::Class(class, of) => {
                Mistyped::NotInClass { class, found: print(of), site }.into()
            }
            Mismatch::Shapes(conflict) => match (conflict.expected, conflict.found) {
                (Shape::Form(posted), Shape::Form(labels))
                    if self.rules.has_subtypes() || site == Site::Posted =>
                {
                    let stray = posted.iter().find(|label| !labels.contains(label));
                    let near = stray.and_then(|stray| {
                        nearest(stray, labels.iter().map(|label| label.as_str()))
                    });
                    Mistyped::Labels { posted: posted.to_vec(), labels: labels.to_vec(), near }
                        .into()
                }
                (expected, found) => {
                    let unrelated = !self.rules.has_subtypes();
                    Mistyped::Page {
                        expected: expected.to_string(),
                        found: found.to_string(),
                        unrelated,
                    }
                    .into()
                }
            },
        };
        self.report(problem, found.span);
    }

    fn constant(&mut self, constant: &Constant) -> Type {
        match constant {
            Constant::Unit => Type::UNIT,
            Constant::Bool(_) => Type::BOOL,
            Constant::Int(_) => Type::INT,
            Constant::Str(_) => Type::STRING,
            Constant::Nothing => self.store.variable(),
            Constant::Nil | Constant::None => {
                let item = self.store.variable();
                self.store.build(
                    if *constant == Constant::Nil { Head::List } else { Head::Option },
                    [item],
                )
            }
        }
    }

    /// The types of a constructor's fields, and of the whole.
    fn constructor(
        &mut self,
        constructor: Constructor,
        count: usize,
        page: Type,
    ) -> (Vec<Type>, Type) {
        let store = &mut self.store;
        match constructor {
            Constructor::Succ => (vec![Type::INT], Type::INT),
            Constructor::String => (vec![Type::STRING], Type::STRING),
            Constructor::Text => (vec![Type::STRING], page),
            Constructor::Elem => {
                let pair = store.build(Head::Tuple, [Type::STRING; 2]);
                (
                    vec![
                        Type::STRING,
                        store.build(Head::List, [pair]),
                        store.build(Head::List, [page]),
                    ],
                    page,
                )
            }
            Constructor::Tuple | Constructor::Some => {
                let fields: Vec<_> = (0..count).map(|_| store.variable()).collect();
                let head =
                    if constructor == Constructor::Some { Head::Option } else { Head::Tuple };
                (fields.clone(), store.build(head, fields))
            }
            Constructor::List | Constructor::Cons => {
                let item = store.variable();
                let list = store.build(Head::List, [item]);
                (
                    if constructor == Constructor::Cons {
                        vec![item, list]
                    } else {
                        vec![item; count]
                    },
                    list,
                )
            }
        }
    }

    /// The type that several values all flow into.
    fn common(&mut self, mut values: Vec<Typed>, site: Site) -> Type {
        // Two variables are made equal, not joined by an edge, so the solved types go first.
        values.sort_by_key(|value| self.store.is_variable(value.of));
        let common = self.store.variable();
        let before = self.reports.len();
        for value in values {
            if self.reports.len() == before {
                self.expect(value, common, site);
            }
        }
        if self.reports.len() == before { common } else { self.store.variable() }
    }

    /// Gives the function's parameters their types, and makes its own type.
    fn curried(&mut self, function: FunctionId, result: Type) -> Type {
        self.program.parameters(function).iter().rev().fold(result, |result, &id| {
            let name = self.program.variable(id).name.clone();
            self.store.build(Head::Fun(name), [self.variables[id.index()].body, result])
        })
    }

    fn bind_parameters(&mut self, function: FunctionId) {
        let is_form = matches!(self.program.code.function(function).kind, FunctionKind::Form(_));
        for id in self.program.parameters(function) {
            self.variables[id.index()] =
                if is_form { Type::STRING } else { self.store.variable() }.into();
        }
    }

    fn body(&mut self, function: FunctionId) -> Result<Typed, Exhausted> {
        let (outer, program) = (self.at, self.program);
        let result = evaluate(&program.code, self, Position::start(function))?;
        if self.exhausted {
            return Err(Exhausted);
        }
        self.at = outer;
        Ok(result)
    }

    fn apply(&mut self, function: Typed, argument: &Operand) -> Result<Typed, Exhausted> {
        if self.store.is_variable(function.of) {
            let parts = [self.store.variable(), self.store.variable()];
            let wanted = self.store.build(Head::Fun(None), parts);
            self.expect(function, wanted, Site::Plain);
        }
        if let Node::Built { head: Head::Fun(_), parts, .. } = self.store.node(function.of).clone()
        {
            self.expect_operand(argument, parts[0], Site::Argument(function.span));
            return self.typed(parts[1]);
        }
        if !self.ill_typed.contains(&self.at) {
            let found = Printer::new(&self.store).print(function.of, &mut ());
            // Every argument of one call has that call's span.
            let problem = if function.span == self.here() {
                Mistyped::ExtraArgument { found }
            } else {
                Mistyped::NotAFunction { found }
            };
            self.report(
                problem,
                if function.span == self.here() { argument.span } else { function.span },
            );
        }
        let unknown = self.store.variable();
        self.typed(unknown)
    }

    fn event_arguments(&mut self, event: &Event) -> Result<(), Exhausted> {
        match (self.rules.one_int_per_predicate(), event.arguments.as_slice()) {
            (true, [only]) => self.expect_operand(only, Type::INT, Site::PaperEvent),
            (true, all) => self.report(Mistyped::PaperEventArity(all.len()), self.here()),
            (false, all) => all.iter().for_each(|argument| _ = self.require(Class::Data, argument)),
        }
        Ok(())
    }
}

impl Domain for Inference<'_> {
    type Value = Typed;
    type Stop = Exhausted;

    fn arrive(&mut self, at: Position) -> Result<(), Exhausted> {
        if self.exhausted {
            return Err(Exhausted);
        }
        self.at = at;
        Ok(())
    }

    fn value(&mut self, operand: &Operand) -> Typed {
        let of = match operand.source {
            Source::Constant(id) => self.constant(&self.program.code.constants[id.index()]),
            Source::Slot(slot) => {
                let id = self.program.variable_id(self.at.function, slot);
                let instance = self.store.instantiate(&self.variables[id.index()]);
                self.exhausted |= instance.is_err();
                instance.unwrap_or(Type::UNIT)
            }
        };
        Typed { of, span: operand.span }
    }

    fn bind(&mut self, slot: Slot, value: Typed) {
        self.variables[self.program.variable_id(self.at.function, slot).index()] = value.of.into();
    }

    fn begin_let(&mut self) {
        self.store.level += 1;
    }

    fn generalize(&mut self, variables: &[Slot]) {
        self.store.level -= 1;
        for &slot in variables {
            let scheme =
                &mut self.variables[self.program.variable_id(self.at.function, slot).index()];
            match self.store.generalize(scheme.body) {
                Ok(general) => *scheme = general,
                Err(Exhausted) => self.exhausted = true,
            }
        }
    }

    fn construct(
        &mut self,
        constructor: Constructor,
        fields: &[Operand],
    ) -> Result<Typed, Exhausted> {
        let values: Vec<_> = fields.iter().map(|field| self.value(field)).collect();
        let whole = match constructor {
            Constructor::Tuple => self
                .store
                .build(Head::Tuple, values.iter().map(|value| value.of).collect::<Vec<_>>()),
            Constructor::Some => self.store.build(Head::Option, [values[0].of]),
            Constructor::List => {
                let item = self.common(values, Site::Item);
                self.store.build(Head::List, [item])
            }
            _ => {
                let child = self.page_up_to(Shape::Xml);
                let (expected, whole) = self.constructor(constructor, fields.len(), child);
                let site = if constructor == Constructor::Text { Site::Text } else { Site::Plain };
                values
                    .into_iter()
                    .zip(expected)
                    .for_each(|(value, expected)| self.expect(value, expected, site));
                if whole == child { self.store.page(Shape::Xml) } else { whole }
            }
        };
        self.typed(whole)
    }

    fn unary(&mut self, operator: Unary, operand: &Operand) -> Result<Typed, Exhausted> {
        let (takes, gives) = match operator {
            Unary::Negate => (Type::INT, Type::INT),
            Unary::Not => (Type::BOOL, Type::BOOL),
            Unary::IntToString => (Type::INT, Type::STRING),
            Unary::StringToInt => (Type::STRING, self.store.build(Head::Option, [Type::INT])),
            Unary::Length => (self.constant(&Constant::Nil), Type::INT),
        };
        self.expect_operand(operand, takes, Site::Plain);
        self.typed(gives)
    }

    fn binary(
        &mut self,
        operator: Binary,
        left: &Operand,
        right: &Operand,
    ) -> Result<Typed, Exhausted> {
        use Binary::*;

        let (both, site) = match operator {
            Equal | NotEqual | Append => {
                let left = self
                    .require(if operator == Append { Class::Joinable } else { Class::Data }, left);
                let both = self.store.variable();
                if !self.ill_typed.contains(&self.at) {
                    self.expect(left, both, Site::Plain);
                }
                (both, Site::OtherOperand)
            }
            _ => {
                let site = if operator == Add { Site::Sum } else { Site::Plain };
                self.expect_operand(left, Type::INT, site);
                (Type::INT, site)
            }
        };
        if !self.ill_typed.contains(&self.at) {
            self.expect_operand(right, both, site);
        }
        let result = match operator {
            Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => Type::BOOL,
            // The operator may be the mistake, so nothing is made of its result.
            _ if self.ill_typed.contains(&self.at) => self.store.variable(),
            Append | Add | Subtract | Multiply | Divide | Remainder => both,
        };
        self.typed(result)
    }

    fn mistake(&mut self, _: &Mistake) -> Result<Typed, Exhausted> {
        let unknown = self.store.variable();
        self.typed(unknown)
    }

    fn closure(&mut self, mention: MentionId) -> Result<Typed, Exhausted> {
        let function = self.program.code.mention(mention).function;
        if self.program.source(function).name.is_some() {
            let instance = self.store.instantiate(&self.functions[function.index()])?;
            return self.typed(instance);
        }
        self.bind_parameters(function);
        let result = self.body(function)?;
        let shape = match &self.program.code.function(function).kind {
            FunctionKind::Fun => {
                let whole = self.curried(function, result.of);
                return self.typed(whole);
            }
            FunctionKind::Link => Shape::Link,
            FunctionKind::Form(labels) => Shape::form(labels),
        };
        let page = self.page_up_to(Shape::Xml);
        self.expect(result, page, Site::Body);
        let whole = self.store.page(shape);
        self.typed(whole)
    }

    fn declare(&mut self, group: GroupId) -> Result<(), Exhausted> {
        for component in &self.program.groups[group.index()] {
            self.store.level += 1;
            let mut results = Vec::new();
            for &function in &component.functions {
                let result = self.store.variable();
                self.bind_parameters(function);
                self.functions[function.index()] = self.curried(function, result).into();
                results.push(result);
            }
            for (&function, result) in component.functions.iter().zip(results) {
                let found = self.body(function)?;
                // An error here is one of the function's `Return`.
                let step = (self.program.code.function(function).steps.len() - 1).into();
                let declaration = std::mem::replace(&mut self.at, Position { function, step });
                self.expect(found, result, Site::Recursion);
                self.at = declaration;
            }
            self.store.level -= 1;
            for function in &component.functions {
                self.functions[function.index()] =
                    self.store.generalize(self.functions[function.index()].body)?;
            }
        }
        Ok(())
    }

    fn call(&mut self, call: &Call, _: Slot, _: bool) -> Result<Called<Typed>, Exhausted> {
        let (target, shape, site) = match call {
            Call::Apply { function, argument } => {
                let function = self.value(function);
                return self.apply(function, argument).map(Called::Gave);
            }
            Call::Direct { mention, arguments } => {
                let function = self.closure(*mention)?;
                return arguments
                    .iter()
                    .try_fold(function, |function, argument| self.apply(function, argument))
                    .map(Called::Gave);
            }
            Call::Get(link) => (link, Shape::Link, Site::Plain),
            Call::Post { form, labels, values } => {
                values
                    .iter()
                    .for_each(|value| self.expect_operand(value, Type::STRING, Site::Field));
                (form, Shape::form(labels), Site::Posted)
            }
        };
        let expected = self.page_up_to(shape);
        self.expect_operand(target, expected, site);
        let page = self.store.page(Shape::Xml);
        self.typed(page).map(Called::Gave)
    }

    fn foreign(
        &mut self,
        id: ExternId,
        arguments: &[Operand],
        _: Slot,
    ) -> Result<Typed, Exhausted> {
        let signature = &self.program.externs[id.index()];
        for (argument, declared) in arguments.iter().zip(&signature.parameters) {
            let declared = self.store.of_rust(declared);
            self.expect_operand(argument, declared, Site::Plain);
        }
        let result = self.store.of_rust(&signature.result);
        self.typed(result)
    }

    fn event(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.event_arguments(event)
    }

    fn assert(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.event_arguments(event)
    }

    fn choose(&mut self) {
        self.arms.push(Vec::new());
    }

    fn test(&mut self, condition: &Operand, _: bool) -> Result<Flow, Exhausted> {
        self.expect_operand(condition, Type::BOOL, Site::Condition);
        Ok(Flow::Next)
    }

    fn matches(
        &mut self,
        subject: &Operand,
        case: &Case,
        slots: &[Slot],
    ) -> Result<Flow, Exhausted> {
        let (mut fields, pattern) = match case {
            Case::Is(constant) => (Vec::new(), self.constant(constant)),
            Case::Built(constructor) => {
                let page = self.store.page(Shape::Xml);
                self.constructor(*constructor, slots.len(), page)
            }
        };
        let subject = self.value(subject);
        let outcome = self.store.flow(subject.of, pattern);
        // The pattern is what is pointed at, so the subject is what was expected.
        self.explain(outcome, Typed { of: pattern, span: subject.span }, subject.of, Site::Pattern);
        if self.ill_typed.contains(&self.at) {
            fields.fill_with(|| self.store.variable());
        }
        slots
            .iter()
            .zip(fields)
            .for_each(|(&slot, of)| self.bind(slot, Typed { of, span: subject.span }));
        Ok(Flow::Next)
    }

    fn end_arm(&mut self, value: Typed, _: Slot) -> Result<Flow, Exhausted> {
        self.arms.last_mut().into_iter().for_each(|arms| arms.push(value));
        Ok(Flow::Next)
    }

    fn join(&mut self, to: Slot) -> Result<(), Exhausted> {
        let mut arms = self.arms.pop().unwrap_or_default();
        // An arm that is not in the source has the span of the whole choice.
        let implied = arms.iter().position(|arm| arm.span == self.here());
        let site = match implied.map(|index| arms[index].of) {
            Some(Type::UNIT) => Site::MissingElse,
            Some(Type::BOOL) => Site::Condition,
            _ => Site::Branch,
        };
        arms.rotate_left(implied.unwrap_or(0));
        let of = self.common(arms, site);
        self.bind(to, Typed { of, span: self.here() });
        Ok(())
    }

    fn begin_loop(&mut self, list: Typed) -> Result<(), Exhausted> {
        let element = self.store.variable();
        let expected = self.store.build(Head::List, [element]);
        self.expect(list, expected, Site::Loop);
        self.loops.push(element);
        Ok(())
    }

    fn next(&mut self, to: Slot) -> Flow {
        let of = self.loops.pop().unwrap_or(Type::UNIT);
        self.bind(to, Typed { of, span: self.here() });
        Flow::Next
    }

    fn repeat(&mut self, value: Option<Typed>) -> Result<Flow, Exhausted> {
        self.loops.push(value.map_or(Type::UNIT, |value| value.of));
        Ok(Flow::Next)
    }

    fn collect(&mut self) -> Result<Typed, Exhausted> {
        let list = self.store.build(Head::List, [self.loops.pop().unwrap_or(Type::UNIT)]);
        self.typed(list)
    }

    fn begin_page(&mut self, _: usize) -> Result<(), Exhausted> {
        Ok(())
    }

    fn write(&mut self, _: &str, piece: &Piece) -> Result<(), Exhausted> {
        let (class, value) = match piece {
            Piece::Content(value) => (Class::Content, value),
            Piece::Attribute { role, value, .. } => match role {
                AttributeRole::Link => (Class::Href, value),
                AttributeRole::Form | AttributeRole::PostedForm => (Class::Action, value),
                AttributeRole::OverriddenForm => (Class::OverriddenAction, value),
                AttributeRole::Plain | AttributeRole::Url | AttributeRole::UrlList => {
                    (Class::Attribute, value)
                }
            },
            _ => return Ok(()),
        };
        self.require(class, value);
        Ok(())
    }

    fn end_page(&mut self) -> Result<Typed, Exhausted> {
        let page = self.store.page(Shape::Xml);
        self.typed(page)
    }
}
