//! The types of fields, of `with` and of variants.

use super::inference::{Inference, Typed};
use super::store::{Head, Type};
use crate::code::{FieldId, Operand, VariantId};
use crate::diagnostic::{Class, Site};
use crate::semantics::Domain;

impl Inference<'_> {
    /// An error about it is at the step, which is the field's name.
    pub fn field_type(&mut self, record: Type, field: FieldId) -> Type {
        match self.store.field(record, self.program.code.field_name(field)) {
            Ok(found) => found,
            Err(mismatch) => {
                self.explain(
                    Err(mismatch),
                    Typed { of: record, span: self.here() },
                    record,
                    Site::Plain,
                );
                self.store.variable()
            }
        }
    }

    /// The copy has shapes of its own, so a page that is put in it does not reach the original.
    pub fn with_type(&mut self, record: &Operand, field: FieldId, value: &Operand) -> Type {
        let (record, copy) = (self.value(record), self.store.variable());
        self.expect(record, copy, Site::Plain);
        let field = self.field_type(copy, field);
        if !self.ill_typed.contains(&self.at) {
            let outcome = self.store.require(Class::Record, copy);
            self.explain(outcome, record, copy, Site::Plain);
            self.expect_operand(value, field, Site::With);
        }
        copy
    }

    /// The types of its fields, and of the whole.
    pub fn variant_type(&mut self, variant: VariantId) -> (Vec<Type>, Type) {
        if !variant.is_result() {
            return self.variants[variant.index()].clone();
        }
        let parts = [self.store.variable(), self.store.variable()];
        (vec![parts[usize::from(variant != VariantId::OK)]], self.store.build(Head::Result, parts))
    }
}
