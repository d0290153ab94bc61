//! Statements, operators and calls, and the way to each other sort of expression.

use crate::code::{
    Binary, Call, Constant, Constructor, Mistake, Operand, Slot, Source, Span, Step,
};
use crate::diagnostic::Naming;
use crate::lower::names::Meaning;
use crate::lower::{Lowering, Origin, Stated};
use crate::syntax::ast::{Block, Expr, ExprKind, Join, Name, Pattern, PatternKind, Statement};
use crate::syntax::built_ins::BuiltIn;

impl Lowering<'_> {
    pub fn block(&mut self, block: &Block) -> Operand {
        self.scoped(|lowering| {
            let start = lowering.steps().len();
            lowering.statements(block);
            match &block.result {
                Some(result) => lowering.expression(result),
                // As after `return x;` in Rust, nothing is left to have a type.
                None if let Some(Statement::Expr(_)) = block.statements.last()
                    && let Some(&Step::Reply { to, .. }) = lowering.steps()[start..].last() =>
                {
                    Operand { source: Source::Slot(to), span: block.span }
                }
                None => lowering.constant(Constant::Unit, block.span),
            }
        })
    }

    pub fn statements(&mut self, block: &Block) {
        block.statements.iter().for_each(|statement| self.statement(statement));
    }

    pub fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Var { pattern, value } => self.var(pattern, value),
            Statement::Funs(members) => self.declarations(members),
            Statement::Expr(expr) => _ = self.expression(expr),
        }
    }

    fn var(&mut self, pattern: &Pattern, value: &Expr) {
        if matches!(pattern.kind, PatternKind::Any) {
            self.expression(value);
            return;
        }
        // What has a stated type needs a step of its own, at which that is checked.
        let is_stated = matches!(pattern.kind, PatternKind::Typed(..) | PatternKind::Never);
        let has_one_type = is_stated || matches!(pattern.kind, PatternKind::Temporary(_));
        let polymorphic = !has_one_type && self.is_value(value) && !is_monomorphic(value);
        if polymorphic {
            self.emit(Step::Let, pattern.span);
        }
        let first = self.out.source(self.current).variables.len();
        let from = self.expression(value);
        let slot = match from.source {
            Source::Slot(slot) if !is_stated && self.is_unnamed(slot) => slot,
            _ => {
                let to = self.new_slot(Origin::Computed, pattern.span);
                self.emit(Step::Copy { to, from }, value.span);
                to
            }
        };
        self.distinct_in([pattern]);
        self.bind_irrefutably(pattern, slot);
        if polymorphic {
            let slots = (first..self.out.source(self.current).variables.len()).map(Slot::from);
            let named = slots.filter(|&slot| {
                let variable = self.out.variable(self.out.variable_id(self.current, slot));
                variable.owner == self.current && variable.name.is_some()
            });
            self.emit(Step::Generalize(named.collect()), pattern.span);
        }
    }

    pub fn is_unnamed(&self, slot: Slot) -> bool {
        self.out.variable(self.out.variable_id(self.current, slot)).name.is_none()
    }

    pub fn expressions<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Operand> {
        exprs.into_iter().map(|expr| self.expression(expr)).collect()
    }

    pub fn expression(&mut self, expr: &Expr) -> Operand {
        let value = self.steps_of(expr);
        if let Some(slot) = value.slot() {
            self.out.values.push((expr.span, self.out.variable_id(self.current, slot)));
        }
        value
    }

    fn steps_of(&mut self, expr: &Expr) -> Operand {
        let span = expr.span;
        match &expr.kind {
            _ if let Some(variant) = self.bare_variant(expr) => self.variant_value(variant, span),
            ExprKind::Name(name) => self.named_value(name, span),
            &ExprKind::Temporary(temporary) => {
                Operand { source: Source::Slot(self.temporaries[&(self.current, temporary)]), span }
            }
            ExprKind::Constant(constant) => self.constant(constant.clone(), span),
            ExprKind::Construct(constructor, fields) => {
                self.note_constructor(span, *constructor);
                if *constructor == Constructor::Elem {
                    self.check_elem(fields);
                }
                let fields = self.expressions(fields);
                let built = self.compute(span, |to| Step::Construct {
                    to,
                    constructor: *constructor,
                    fields,
                });
                // A program's own `Ok` is a call, until it is lowered.
                if matches!(constructor, Constructor::Variant(id) if id.is_result()) {
                    built.slot().into_iter().for_each(|slot| self.state(slot, Stated::Exit));
                }
                built
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::Fun(function) => self.anonymous(function),
            ExprKind::Call(callee, arguments) => self.application(callee, arguments),
            ExprKind::Access(first, suffixes) => self.access(first, suffixes),
            ExprKind::Record(fields) => self.record(fields, span),
            ExprKind::With(record, fields) => self.with(record, fields, span),
            ExprKind::Unary(operator, operand) => {
                let operand = self.expression(operand);
                self.compute(span, |to| Step::Unary { to, operator: *operator, operand })
            }
            ExprKind::Chain(first, rest) => self.chain(first, rest),
            ExprKind::Joins(items, last) => self.joins(items, last),
            ExprKind::Href(body) => self.link(body, span),
            ExprKind::Form { labels, body, is_repeatable } => {
                let form = self.form(labels, body, span);
                self.out.code.functions[form.index()].is_repeatable = *is_repeatable;
                self.closure(form, span)
            }
            ExprKind::Get(link) => {
                let link = self.expression(link);
                self.call(Call::Get(link), span)
            }
            ExprKind::Post(fields, form) => self.post(fields, form, span),
            ExprKind::Event(event) => self.event(event),
            ExprKind::Assert(event) => self.assertion(event),
            ExprKind::If(branches, otherwise) => self.conditional(branches, otherwise, span),
            ExprKind::Switch(subject, arms) => self.switch(subject, arms, span),
            ExprKind::For(pattern, list, body) => {
                let to = self.new_slot(Origin::Computed, span);
                self.repeat(pattern, list, Some(to), span, |lowering, _| {
                    Some(lowering.block(body))
                });
                Operand { source: Source::Slot(to), span }
            }
            ExprKind::Markup(markup) => self.page(markup),
            ExprKind::Sugar(_) => unreachable!("`desugar` has rewritten it"),
            &ExprKind::Broken { has_call } => {
                self.compute(span, |to| Step::Mistake { to, mistake: Mistake::Syntax { has_call } })
            }
        }
    }

    fn chain(&mut self, first: &Expr, rest: &[(Binary, Expr)]) -> Operand {
        let mut left = self.expression(first);
        for (operator, right) in rest {
            let span = first.span.to(right.span);
            let right = self.expression(right);
            left = self.compute(span, |to| Step::Binary { to, operator: *operator, left, right });
        }
        left
    }

    /// Operands are evaluated from the left, and joined from the right.
    fn joins(&mut self, items: &[(Expr, Join)], last: &Expr) -> Operand {
        let operands = self.expressions(items.iter().map(|item| &item.0));
        let mut right = self.expression(last);
        for (left, (item, join)) in operands.into_iter().zip(items).rev() {
            right = self.compute(item.span.to(last.span), |to| match join {
                Join::Cons => Step::Construct {
                    to,
                    constructor: Constructor::Cons,
                    fields: vec![left, right],
                },
                Join::Append => Step::Binary { to, operator: Binary::Append, left, right },
            });
        }
        right
    }

    pub fn call(&mut self, call: Call, span: Span) -> Operand {
        self.compute(span, |to| Step::Call { to, call, tail: false })
    }

    fn application(&mut self, callee: &Expr, arguments: &[(Expr, Span)]) -> Operand {
        let meaning = match &callee.kind {
            ExprKind::Name(name) => self.resolve(name, callee.span),
            _ => None,
        };
        let meaning = match meaning {
            Some(Meaning::BuiltIn(BuiltIn::Prelude(prelude))) => {
                Some(Meaning::Declared(self.prelude_function(prelude, callee.span)))
            }
            other => other,
        };
        let (mut function, rest) = match meaning {
            Some(Meaning::BuiltIn(BuiltIn::Operator(operator)))
                if let Some((given @ [.., (_, span)], rest)) =
                    arguments.split_at_checked(operator.arity()) =>
            {
                let operands = self.expressions(given.iter().map(|argument| &argument.0));
                (self.operate(operator, &operands, *span), rest)
            }
            Some(Meaning::BuiltIn(BuiltIn::Url)) if let [(route, span), rest @ ..] = arguments => {
                (self.url(route, *span), rest)
            }
            Some(Meaning::Declared(id)) => {
                match arguments.split_at_checked(self.out.code.function(id).arity) {
                    Some((given @ [.., (_, span)], rest)) => {
                        let arguments = self.expressions(given.iter().map(|argument| &argument.0));
                        let mention = self.mention(id);
                        (self.call(Call::Direct { mention, arguments }, *span), rest)
                    }
                    _ => (self.closure(id, callee.span), arguments),
                }
            }
            _ => (self.expression(callee), arguments),
        };
        for (argument, span) in rest {
            let argument = self.expression(argument);
            function = self.call(Call::Apply { function, argument }, *span);
        }
        function
    }

    fn post(&mut self, fields: &[(Name, Expr)], form: &Expr, span: Span) -> Operand {
        self.distinct(
            fields.iter().map(|(label, _)| (&label.text, label.span)),
            Naming::LabelTwice,
        );
        let labels = fields.iter().map(|(label, _)| label.text.clone()).collect();
        let values = self.expressions(fields.iter().map(|field| &field.1));
        let form = self.expression(form);
        self.call(Call::Post { form, labels, values }, span)
    }

    /// The paper's `V`.
    fn is_value(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Constant(_) | ExprKind::Fun(_) => true,
            ExprKind::Href(_) | ExprKind::Form { .. } => true,
            ExprKind::Construct(_, fields) => fields.iter().all(|field| self.is_value(field)),
            ExprKind::Record(fields) => fields.iter().all(|field| self.is_value(&field.1)),
            ExprKind::Joins(items, last) => {
                items.iter().all(|(item, join)| matches!(join, Join::Cons) && self.is_value(item))
                    && self.is_value(last)
            }
            _ => self
                .bare_variant(expr)
                .is_some_and(|variant| variant.fields.iter().all(|field| self.is_value(&field.0))),
        }
    }
}

/// Whether it plainly has one type, so that there is nothing to generalise.
fn is_monomorphic(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Href(_)
            | ExprKind::Form { .. }
            | ExprKind::Constant(Constant::Int(_) | Constant::Str(_) | Constant::Bool(_))
    )
}
