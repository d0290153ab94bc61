//! Goes through every expression of a tree, outer ones first, to read it or to change it.

use super::ast::{
    Arm, AttributeValue, Block, Branch, Child, Claim, Clause, Draw, Expr, ExprKind, Markup,
    Program, Statement, Suffix, Sugar,
};

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Use {
    Value,
    /// It is dropped.
    Statement,
    /// It goes into a hole.
    Content,
}

/// A walker calls its function with each expression, its use and its depth. Then it goes into what
/// that left there.
macro_rules! walker {
    ($name:ident, $visit:ty $(, $mut:tt)?) => {
        pub(crate) struct $name<'v, 'a> {
            visit: &'v mut $visit,
            depth: usize,
        }

        impl<'v, 'a> $name<'v, 'a> {
            pub fn new(visit: &'v mut $visit) -> Self {
                $name { visit, depth: 0 }
            }

            pub fn program(&mut self, program: &'a $($mut)? Program) {
                for declaration in & $($mut)? program.externs {
                    for Clause { draws, claim, .. } in & $($mut)? declaration.requires {
                        self.values(draws.into_iter().map(|Draw { from, .. }| from));
                        self.values(& $($mut)? claim.arguments);
                    }
                    for Clause { draws, claim, .. } in & $($mut)? declaration.gives {
                        self.values(draws.into_iter().map(|Draw { from, .. }| from));
                        match claim {
                            Claim::Event(event) => self.values(& $($mut)? event.arguments),
                            Claim::Equal(left, right) => self.values([left, right]),
                        }
                    }
                }
                for (_, constant) in & $($mut)? program.constants {
                    self.block(& $($mut)? constant.body, Use::Value);
                }
                self.block(& $($mut)? program.body, Use::Value);
                for (_, module) in & $($mut)? program.modules {
                    self.block(module, Use::Value);
                }
            }

            pub fn block(&mut self, block: &'a $($mut)? Block, usage: Use) {
                for statement in & $($mut)? block.statements {
                    match statement {
                        Statement::Var { value, .. } => self.values([value]),
                        Statement::Expr(expr) => self.expr(expr, Use::Statement),
                        Statement::Funs(members) => for (_, function) in members {
                            self.block(& $($mut)? function.body, Use::Value);
                        },
                    }
                }
                if let Some(result) = & $($mut)? block.result {
                    self.expr(result, usage);
                }
            }

            fn values(&mut self, all: impl IntoIterator<Item = &'a $($mut)? Expr>) {
                all.into_iter().for_each(|expr| self.expr(expr, Use::Value));
            }

            fn expr(&mut self, expr: &'a $($mut)? Expr, usage: Use) {
                (self.visit)(expr, usage, self.depth);
                self.depth += 1;
                match & $($mut)? expr.kind {
                    ExprKind::Name(_) | ExprKind::Temporary(_) | ExprKind::Constant(_) => {}
                    ExprKind::Broken { .. } => {}
                    ExprKind::Sugar(Sugar::Exits(one, _) | Sugar::Return(one)) => self.expr(one, Use::Value),
                    // `desugar` rewrites all other sugar as it first meets it.
                    ExprKind::Sugar(_) => {}
                    ExprKind::Construct(_, all) => self.values(all),
                    ExprKind::Unary(_, one)
                    | ExprKind::Href(one)
                    | ExprKind::Get(one)
                    | ExprKind::Form { body: one, .. } => self.expr(one, Use::Value),
                    ExprKind::Event(event) | ExprKind::Assert(event) => {
                        self.values(& $($mut)? event.arguments)
                    }
                    ExprKind::Call(one, all) => {
                        self.expr(one, Use::Value);
                        self.values(all.into_iter().map(|(each, _)| each));
                    }
                    ExprKind::Joins(all, one) => {
                        self.values(all.into_iter().map(|(each, _)| each));
                        self.expr(one, Use::Value);
                    }
                    ExprKind::Chain(one, all) => {
                        self.expr(one, Use::Value);
                        self.values(all.into_iter().map(|(_, each)| each));
                    }
                    ExprKind::With(one, all) | ExprKind::Post(all, one) => {
                        self.expr(one, Use::Value);
                        self.values(all.into_iter().map(|(_, each)| each));
                    }
                    ExprKind::Record(all) => self.values(all.into_iter().map(|(_, each)| each)),
                    ExprKind::Access(one, suffixes) => {
                        self.expr(one, Use::Value);
                        for (suffix, _) in suffixes {
                            if let Suffix::Argument(argument) = suffix {
                                self.expr(argument, Use::Value);
                            }
                        }
                    }
                    ExprKind::Block(block) => self.block(block, usage),
                    ExprKind::Fun(function) => self.block(& $($mut)? function.body, Use::Value),
                    ExprKind::If(branches, otherwise) => {
                        for Branch { test, body, .. } in branches {
                            self.expr(test, Use::Value);
                            self.block(body, usage);
                        }
                        self.block(otherwise, usage);
                    }
                    ExprKind::Switch(subject, arms) => {
                        self.expr(subject, Use::Value);
                        for Arm { guard, body, .. } in arms {
                            self.values(guard);
                            self.block(body, usage);
                        }
                    }
                    ExprKind::For(_, list, body) => {
                        self.expr(list, Use::Value);
                        self.block(body, usage);
                    }
                    ExprKind::Markup(markup) => self.markup(markup),
                }
                self.depth -= 1;
            }

            fn markup(&mut self, markup: &'a $($mut)? Markup) {
                for attribute in & $($mut)? markup.attributes {
                    if let AttributeValue::Hole(hole) = & $($mut)? attribute.value {
                        self.block(hole, Use::Content);
                    }
                }
                for child in & $($mut)? markup.children {
                    match child {
                        Child::Text(..) => {}
                        Child::Hole(hole) => self.block(hole, Use::Content),
                        Child::Markup(inner) => self.markup(inner),
                    }
                }
            }
        }
    };
}

walker!(Reader, (dyn FnMut(&'a Expr, Use, usize) + 'v));
walker!(Rewriter, (dyn FnMut(&mut Expr, Use, usize) + 'a), mut);
