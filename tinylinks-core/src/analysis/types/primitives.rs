//! The types of constants, constructors, operators and events.

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Type};
use crate::code::{Binary, Constant, Constructor, Event, Operand, Unary};
use crate::diagnostic::{Class, Mistyped, Misused, Site};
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
            Constructor::Tuple | Constructor::Some | Constructor::Record(_) => {
                let fields: Vec<_> = (0..count).map(|_| store.variable()).collect();
                (fields.clone(), self.holding(constructor, fields))
            }
            Constructor::Variant(variant) | Constructor::Newtype(variant) => {
                self.variant_type(variant)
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

    /// A tuple, an option or a record of these types.
    fn holding(&mut self, constructor: Constructor, fields: Vec<Type>) -> Type {
        let head = match constructor {
            Constructor::Record(id) => {
                let code = &self.program.code;
                Head::Record(
                    code.record_fields(id).iter().map(|&id| code.field_name(id).clone()).collect(),
                )
            }
            Constructor::Some => Head::Option,
            _ => Head::Tuple,
        };
        self.store.build(head, fields)
    }

    pub fn event_arguments(&mut self, event: &Event) -> Result<(), Exhausted> {
        self.as_declared(event);
        if self.ill_typed.contains(&self.at) {
            return Ok(());
        }
        match (self.rules.one_int_per_predicate(), event.arguments.as_slice()) {
            (true, [only]) => self.expect_operand(only, Type::INT, Site::PaperEvent),
            (true, all) => self.report(Mistyped::PaperEventArity(all.len()), self.here()),
            (false, all) => all.iter().for_each(|argument| _ = self.require(Class::Data, argument)),
        }
        Ok(())
    }

    /// The effects take a newtype for what it holds, so only types keep `P(PostId(1))` from `P(UserId(1))`.
    fn as_first_used(&mut self, Event { predicate, arguments, .. }: &Event) {
        let Some(used) = &mut self.predicates_used else { return };
        let first = used.entry((predicate.clone(), arguments.len())).or_insert_with(|| {
            let unknown = |each: &Operand| Typed { of: self.store.variable_at(0), span: each.span };
            arguments.iter().map(unknown).collect()
        });
        for (argument, first) in arguments.iter().zip(first.clone()) {
            self.expect_operand(argument, first.of, Site::FirstEvent(first.span));
        }
    }

    fn as_declared(&mut self, event @ Event { predicate, arguments, .. }: &Event) {
        let Some(declared) = self.program.predicates.get(predicate) else {
            return self.as_first_used(event);
        };
        let (takes, given) = (declared.parameters.len(), arguments.len());
        if takes != given {
            let (predicate, declared) = (predicate.clone(), declared.span);
            return self
                .report(Misused::ValueCount { predicate, takes, given, declared }, self.here());
        }
        for (argument, parameter) in arguments.iter().zip(&declared.parameters) {
            let expected = self.store.of_rust(&parameter.rust);
            self.expect_operand(argument, expected, Site::Predicate(declared.span));
        }
    }

    pub fn constructed(
        &mut self,
        constructor: Constructor,
        fields: &[Operand],
    ) -> Result<Typed, Exhausted> {
        let values: Vec<_> = fields.iter().map(|field| self.value(field)).collect();
        let whole = match constructor {
            Constructor::Tuple | Constructor::Some | Constructor::Record(_) => {
                self.holding(constructor, values.iter().map(|value| value.of).collect())
            }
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
            Unary::ToString => {
                self.require(Class::Printable, operand);
                return self.typed(Type::STRING);
            }
            Unary::Json => {
                self.require(Class::Json, operand);
                return self.typed(Type::FILE);
            }
            Unary::Trim | Unary::Lowercase => (Type::STRING, Type::STRING),
            Unary::IsLocal => (Type::STRING, Type::BOOL),
            Unary::Strlen => (Type::STRING, Type::INT),
            Unary::Field(field) => {
                let record = self.value(operand);
                let found = self.field_type(record.of, field);
                return self.typed(found);
            }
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

        let class = match operator {
            Equal | NotEqual => Class::Data,
            Less | LessOrEqual | Greater | GreaterOrEqual => Class::Ordered,
            Append => Class::Joinable,
            Add | Subtract | Multiply | Divide | Remainder => {
                let site = if operator == Add { Site::Sum } else { Site::Plain };
                self.expect_operand(left, Type::INT, site);
                let sum = self.other_operand(right, Type::INT, site);
                return self.typed(sum);
            }
            With(field) => {
                let copy = self.with_type(left, field, right);
                return self.typed(copy);
            }
            StartsWith | EndsWith => {
                self.expect_operand(left, Type::STRING, Site::Plain);
                self.expect_operand(right, Type::STRING, Site::Plain);
                return self.typed(Type::BOOL);
            }
            Split | Join | Range => {
                let item = if operator == Range { Type::INT } else { Type::STRING };
                let list = self.store.build(Head::List, [item]);
                let (second, result) = if operator == Join { (list, item) } else { (item, list) };
                self.expect_operand(left, item, Site::Plain);
                self.expect_operand(right, second, Site::Plain);
                return self.typed(result);
            }
        };
        let (left, both) = (self.require(class, left), self.store.variable());
        if !self.ill_typed.contains(&self.at) {
            self.expect(left, both, Site::Plain);
        }
        let both = self.other_operand(right, both, Site::OtherOperand);
        self.typed(if operator == Append { both } else { Type::BOOL })
    }

    /// The type of both sides. After an error the operator may be the mistake, so nothing is made of it.
    fn other_operand(&mut self, right: &Operand, both: Type, site: Site) -> Type {
        if !self.ill_typed.contains(&self.at) {
            self.expect_operand(right, both, site);
        }
        if self.ill_typed.contains(&self.at) { self.store.variable() } else { both }
    }
}
