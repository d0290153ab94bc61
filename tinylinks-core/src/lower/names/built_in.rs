//! Calls of the built-in functions, and those functions as values.

use std::sync::LazyLock;

use crate::code::{
    Binary, Call, Case, Constant, Constructor, Function, FunctionId, FunctionKind, Operand, Source,
    Span, Step,
};
use crate::desugar::desugar_function;
use crate::diagnostic::Misrouted;
use crate::lower::{Lowering, Origin};
use crate::syntax::built_ins::{BuiltIn, Operator};
use crate::syntax::prelude::{EQUAL_ITEM, Prelude};
use crate::syntax::variants::Variants;

impl Lowering<'_> {
    /// There are as many `operands` as it takes.
    pub fn operate(&mut self, operator: Operator, operands: &[Operand], span: Span) -> Operand {
        let operand = operands[0];
        match operator {
            Operator::Unary(operator) => {
                self.compute(span, |to| Step::Unary { to, operator, operand })
            }
            Operator::Binary(operator) => self.compute(span, |to| Step::Binary {
                to,
                operator,
                left: operand,
                right: operands[1],
            }),
            Operator::Reply(kind) => {
                self.compute(span, |to| Step::Reply { to, kind, operands: operands.to_vec() })
            }
            Operator::Http(operation) => {
                self.compute(span, |to| Step::Http { to, operation, operands: operands.to_vec() })
            }
            Operator::Contains => self.contains(operands, span),
        }
    }

    /// Finds the item and compares it again, here. So the checker knows of the one what it knows of the other.
    fn contains(&mut self, operands: &[Operand], span: Span) -> Operand {
        let search = self.prelude_function(&EQUAL_ITEM, span);
        self.out.code.functions[search.index()].key = Function::NO_KEY;
        let call = Call::Direct { mention: self.mention(search), arguments: operands.to_vec() };
        let (subject, mut choice) = (self.call(call, span), self.choose(span));
        let (item, case) = (self.new_slot(Origin::Pattern, span), Case::Built(Constructor::Some));
        let missed =
            self.emit(Step::Match { subject, case, fields: vec![item], otherwise: None }, span);
        let left = Operand { source: Source::Slot(item), span };
        let is_equal = self.operate(Operator::Binary(Binary::Equal), &[left, operands[0]], span);
        self.end_arm(&mut choice, is_equal);
        self.land([missed]);
        let no = self.constant(Constant::Bool(false), span);
        self.end_arm(&mut choice, no);
        self.join(choice)
    }

    /// Each mention has a function of its own, so its errors, its faults and its key are the mention's.
    pub fn built_in_value(&mut self, built_in: BuiltIn, mention: Span) -> Operand {
        let function = match built_in {
            BuiltIn::Operator(operator) => self.operator_function(operator, mention),
            BuiltIn::Prelude(prelude) => self.prelude_function(prelude, mention),
            BuiltIn::Url => {
                self.report(Misrouted::NotARoute(None), mention);
                return self.broken(mention);
            }
        };
        self.closure(function, mention)
    }

    /// `fun(x) { length(x) }`
    fn operator_function(&mut self, operator: Operator, span: Span) -> FunctionId {
        let id = self.new_function(FunctionKind::Fun, operator.arity(), span);
        self.define(id, |lowering| {
            let slots = (0..operator.arity()).map(|_| lowering.new_slot(Origin::Parameter, span));
            let operands: Vec<_> =
                slots.map(|slot| Operand { source: Source::Slot(slot), span }).collect();
            lowering.operate(operator, &operands, span)
        });
        id
    }

    pub fn prelude_function(&mut self, prelude: &Prelude, mention: Span) -> FunctionId {
        let (first, first_variable) = (self.out.sources.len(), self.out.variables.len());
        let mut declarations = prelude.declarations(mention);
        declarations.iter_mut().for_each(|(_, function)| desugar_function(function));
        // It sees nothing that the program has named.
        static VARIANTS: LazyLock<Variants> = LazyLock::new(Variants::of_result);
        let outer =
            (std::mem::take(&mut self.scopes), std::mem::replace(&mut self.variants, &VARIANTS));
        self.declarations(&declarations);
        (self.scopes, self.variants) = outer;
        self.out.sources[first..].iter_mut().for_each(|source| source.in_prelude = true);
        self.out.variables[first_variable..].iter_mut().for_each(|each| each.in_prelude = true);
        // A helper is only ever called, so no token needs to name it.
        for helper in &mut self.out.code.functions[first + 1..] {
            helper.key = Function::NO_KEY;
        }
        first.into()
    }
}
