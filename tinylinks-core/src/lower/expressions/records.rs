//! Records, their fields, and variants that are named without their enum.

use std::sync::Arc;

use smol_str::SmolStr;

use crate::code::{
    Binary, Call, Constructor, FieldId, Layout, Mistake, Operand, RecordId, Slot, Source, Span,
    Step, Unary,
};
use crate::diagnostic::{Naming, Problem};
use crate::lower::{Lowering, Origin};
use crate::syntax::ast::{Expr, ExprKind, Name, Suffix};

impl Lowering<'_> {
    fn field_id(&mut self, name: &SmolStr) -> FieldId {
        let names = &mut self.out.code.field_names;
        *self.fields.entry(name.clone()).or_insert_with(|| {
            names.push(name.clone());
            (names.len() - 1).into()
        })
    }

    pub fn distinct_fields<T>(&mut self, fields: &[(Name, T)]) {
        self.distinct(fields.iter().map(|(name, _)| (&name.text, name.span)), Naming::FieldTwice);
    }

    /// The record that has these fields, and for each of its own where that is in `fields`.
    pub fn layout<T>(&mut self, fields: &[(Name, T)]) -> (RecordId, Vec<usize>) {
        self.distinct_fields(fields);
        let name = |index: usize| &fields[index].0.text;
        let mut order: Vec<_> = (0..fields.len()).collect();
        order.sort_by_key(|&index| name(index));
        order.dedup_by_key(|index| name(*index));
        let ids = order.iter().map(|&index| self.field_id(name(index))).collect();
        let layouts = &mut self.out.code.layouts;
        let id = *self.layouts.entry(ids).or_insert_with_key(|ids| {
            let (id, names) =
                (layouts.len().into(), order.iter().map(|&index| name(index).clone()));
            layouts.push(Arc::new(Layout { id, fields: ids.clone(), names: names.collect() }));
            id
        });
        (id, order)
    }

    /// The fields are evaluated as they are written.
    pub fn record(&mut self, fields: &[(Name, Expr)], span: Span) -> Operand {
        let values = self.expressions(fields.iter().map(|field| &field.1));
        let (id, order) = self.layout(fields);
        let fields = order.into_iter().map(|index| values[index]).collect();
        self.compute(span, |to| Step::Construct {
            to,
            constructor: Constructor::Record(id),
            fields,
        })
    }

    /// The step is at the field's name, where an error about it belongs.
    pub fn read_field(&mut self, operand: Operand, name: &Name, to: Slot) {
        let operator = Unary::Field(self.field_id(&name.text));
        self.emit(Step::Unary { to, operator, operand }, name.span);
    }

    pub fn access(&mut self, first: &Expr, suffixes: &[(Suffix, Span)]) -> Operand {
        let first = self.expression(first);
        suffixes.iter().fold(first, |before, &(ref suffix, span)| match suffix {
            Suffix::Field(name) => {
                let to = self.new_slot(Origin::Computed, span);
                self.read_field(before, name, to);
                Operand { source: Source::Slot(to), span }
            }
            Suffix::Argument(argument) => {
                let argument = self.expression(argument);
                self.call(Call::Apply { function: before, argument }, span)
            }
        })
    }

    pub fn with(&mut self, record: &Expr, fields: &[(Name, Expr)], span: Span) -> Operand {
        self.distinct_fields(fields);
        let record = self.expression(record);
        fields.iter().fold(record, |record, (name, value)| {
            let value = self.expression(value);
            self.with_field(record, name, value, span)
        })
    }

    pub fn with_field(
        &mut self,
        left: Operand,
        name: &Name,
        right: Operand,
        span: Span,
    ) -> Operand {
        let operator = Binary::With(self.field_id(&name.text));
        let to = self.new_slot(Origin::Computed, span);
        self.emit(Step::Binary { to, operator, left, right }, name.span);
        Operand { source: Source::Slot(to), span }
    }

    /// `Draft` or `Ok(x)`, unless the program has bound that name.
    pub fn bare_variant<'e>(&self, expr: &'e Expr) -> Option<BareVariant<'e>> {
        let (name, fields) = match &expr.kind {
            ExprKind::Call(callee, arguments) => (&**callee, arguments.as_slice()),
            _ => (expr, &[][..]),
        };
        let ExprKind::Name(text) = &name.kind else { return None };
        let variant =
            self.variants.bare(text, fields.len()).filter(|_| !self.scopes.binds(text))?;
        Some(BareVariant { variant, name: name.span, fields })
    }

    pub fn variant_value(&mut self, bare: BareVariant, span: Span) -> Operand {
        let fields = self.expressions(bare.fields.iter().map(|field| &field.0));
        match bare.variant {
            Ok(constructor) => {
                self.note_constructor(bare.name, constructor);
                self.compute(span, |to| Step::Construct { to, constructor, fields })
            }
            Err(problem) => {
                self.report(problem, bare.name);
                self.broken(span)
            }
        }
    }

    /// Stands for a value whose error has been reported.
    pub fn broken(&mut self, span: Span) -> Operand {
        self.compute(span, |to| Step::Mistake { to, mistake: Mistake::Syntax { has_call: false } })
    }
}

pub(crate) struct BareVariant<'e> {
    variant: Result<Constructor, Problem>,
    name: Span,
    pub fields: &'e [(Expr, Span)],
}
