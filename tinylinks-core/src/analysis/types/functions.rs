//! The types of functions, links and forms, and of applications.

use super::endless::never_returning;
use super::inference::{Inference, Typed};
use super::print::Printer;
use super::shape::Shape;
use super::store::{Head, Node, Type};
use crate::code::{FunctionId, FunctionKind, GroupId, MentionId, Operand, Position};
use crate::diagnostic::{Mistyped, Site};
use crate::limits::Exhausted;
use crate::lower::{Stated, VariableId};
use crate::semantics::evaluate;

impl Inference<'_> {
    /// Gives the function's parameters their types, and makes its own type.
    fn curried(&mut self, function: FunctionId, result: Type) -> Type {
        self.program.parameters(function).iter().rev().fold(result, |result, &id| {
            let name = self.program.variable(id).name.clone();
            self.store.build(Head::Fun(name), [self.variables[id.index()].body, result])
        })
    }

    /// The type that the source gives a variable, if it gives one.
    pub fn stated(&mut self, id: VariableId) -> Option<(Type, Site)> {
        Some(match self.program.variable(id).stated.as_deref()? {
            Stated::Type(of) => (self.store.of_rust(&of.rust), Site::Written(of.span)),
            // No program can declare this enum, so nothing has its type but what has any.
            Stated::Never => (self.store.build(Head::Enum("!".into()), []), Site::Else),
            Stated::Exit => return None,
        })
    }

    fn bind_parameters(&mut self, function: FunctionId) {
        let labels = self.program.code.function(function).kind.labels();
        let route = self.program.source(function).route;
        let written = route.map_or(&[][..], |id| &self.program.routes[id.index()].parameters);
        for (index, id) in self.program.parameters(function).iter().enumerate() {
            self.variables[id.index()] = match (labels.get(index), written.get(index)) {
                (Some(label), _) => self.store.of_label(&label.kind).into(),
                (_, Some(parameter)) => self.store.of_rust(&parameter.of.rust).into(),
                _ if let Some((of, _)) = self.stated(*id) => of.into(),
                _ => self.store.variable().into(),
            };
        }
    }

    pub fn body(&mut self, function: FunctionId) -> Result<Typed, Exhausted> {
        let (outer, program) = (self.at, self.program);
        let result = evaluate(&program.code, self, Position::start(function))?;
        if self.exhausted {
            return Err(Exhausted);
        }
        self.at = outer;
        Ok(result)
    }

    pub fn apply(&mut self, function: Typed, argument: &Operand) -> Result<Typed, Exhausted> {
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

    pub fn closure_type(&mut self, mention: MentionId) -> Result<Typed, Exhausted> {
        let function = self.program.code.mention(mention).function;
        if self.unfinished_endless.contains(&function) {
            let anything = self.store.variable();
            let whole = self.curried(function, anything);
            return self.typed(whole);
        }
        if self.program.source(function).name.is_some() {
            let instance = self.store.instantiate(&self.functions[function.index()])?;
            return self.typed(instance);
        }
        self.bind_parameters(function);
        let result = self.body(function)?;
        let shape = match &self.program.code.function(function).kind {
            FunctionKind::Fun => {
                let whole = self.curried(function, result.of);
                self.functions[function.index()] = whole.into();
                return self.typed(whole);
            }
            FunctionKind::Link => Shape::Link,
            FunctionKind::Form(labels) => Shape::form(labels),
        };
        let page = self.page_up_to(Shape::Xml);
        let is_route = self.program.source(function).is_route_entry;
        self.expect(result, page, if is_route { Site::Route } else { Site::Body });
        let whole = self.store.page(shape);
        self.typed(whole)
    }

    pub fn infer_group(&mut self, group: GroupId) -> Result<(), Exhausted> {
        for component in &self.program.groups[group.index()] {
            let endless = never_returning(&self.program.code, &component.functions, &self.endless);
            self.endless.extend(&endless);
            self.unfinished_endless.extend(endless);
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
                self.unfinished_endless.remove(function);
                // A limit is reported at the function that meets it.
                self.at = Position::start(*function);
                self.functions[function.index()] =
                    self.store.generalize(self.functions[function.index()].body)?;
            }
        }
        Ok(())
    }
}
