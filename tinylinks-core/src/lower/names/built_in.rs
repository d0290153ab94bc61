//! The functions that every program has, unless a name of its own hides them.

use std::sync::LazyLock;

use crate::code::{
    Binary, Function, FunctionId, FunctionKind, Operand, ReplyKind, Source, Span, Step, Unary,
};
use crate::desugar::desugar_function;
use crate::diagnostic::Misrouted;
use crate::lower::{Lowering, Origin};
use crate::syntax::prelude::{PRELUDE, Prelude};
use crate::syntax::variants::Variants;

/// A built-in function that is one step.
#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Unary(Unary),
    Binary(Binary),
    Reply(ReplyKind),
}

const OPERATORS: [(&str, Operator); 13] = [
    ("intToString", Operator::Unary(Unary::IntToString)),
    ("stringToInt", Operator::Unary(Unary::StringToInt)),
    ("length", Operator::Unary(Unary::Length)),
    ("trim", Operator::Unary(Unary::Trim)),
    ("strlen", Operator::Unary(Unary::Strlen)),
    ("isLocal", Operator::Unary(Unary::IsLocal)),
    ("split", Operator::Binary(Binary::Split)),
    ("join", Operator::Binary(Binary::Join)),
    ("range", Operator::Binary(Binary::Range)),
    ("abort", Operator::Reply(ReplyKind::Abort)),
    ("redirect", Operator::Reply(ReplyKind::Redirect)),
    ("redirectAway", Operator::Reply(ReplyKind::RedirectAway)),
    ("send", Operator::Reply(ReplyKind::Send)),
];

impl Operator {
    pub fn arity(self) -> usize {
        match self {
            Operator::Binary(_) | Operator::Reply(ReplyKind::Abort) => 2,
            Operator::Unary(_) | Operator::Reply(_) => 1,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum BuiltIn {
    Operator(Operator),
    Prelude(&'static Prelude),
    /// It reads its argument as syntax, so it is no value.
    Url,
}

pub(crate) fn built_ins() -> impl Iterator<Item = (&'static str, BuiltIn)> {
    let operators = OPERATORS.into_iter().map(|(name, each)| (name, BuiltIn::Operator(each)));
    let prelude = PRELUDE.iter().map(|each| (each.name, BuiltIn::Prelude(each)));
    operators.chain(prelude).chain([("url", BuiltIn::Url)])
}

impl Lowering<'_> {
    /// There are as many `operands` as it takes.
    pub fn operate(&mut self, operator: Operator, operands: &[Operand], span: Span) -> Operand {
        self.compute(span, |to| match operator {
            Operator::Unary(operator) => Step::Unary { to, operator, operand: operands[0] },
            Operator::Reply(kind) => Step::Reply { to, kind, operands: operands.to_vec() },
            Operator::Binary(operator) => {
                Step::Binary { to, operator, left: operands[0], right: operands[1] }
            }
        })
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
