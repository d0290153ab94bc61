//! The types of constants, constructors, operators and events.

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Type};
use crate::code::{Binary, Constant, Constructor, Event, Operand, Unary};
use crate::diagnostic::{Class, Mistyped, Site};
use crate::limits::Exhausted;
use crate::semantics::Domain;

impl Inference<'_> {
    pub fn constant(&mut self, constant: &Constant) -> Type {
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
    pub fn constructor(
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

    pub fn event_arguments(&mut self, event: &Event) -> Result<(), Exhausted> {
        match (self.rules.one_int_per_predicate(), event.arguments.as_slice()) {
            (true, [only]) => self.expect_operand(only, Type::INT, Site::PaperEvent),
            (true, all) => self.report(Mistyped::PaperEventArity(all.len()), self.here()),
            (false, all) => all.iter().for_each(|argument| _ = self.require(Class::Data, argument)),
        }
        Ok(())
    }

    pub fn constructed(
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

                values
                    .into_iter()
                    .zip(expected)
                    .for_each(|(value, expected)| self.expect(value, expected, Site::Plain));
                if whole == child { self.store.page(Shape::Xml) } else { whole }
            }
        };
        self.typed(whole)
    }

    pub fn unary_result(&mut self, operator: Unary, operand: &Operand) -> Result<Typed, Exhausted> {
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

    pub fn binary_result(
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
}
