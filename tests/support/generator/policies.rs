//! Values that a policy has been asked about: answers, options, variants and lists.
//!
//! Most helpers here give `P` of a number on some of their paths, and a few claim more than they give.

use super::{Generator, Node, Piece, Type, node};

const MAY: &str = "fun may(x) { if x > 0 { event P(x); true } else { false } }";

/// Functions from a number to an answer.
const POLICIES: [&str; 12] = [
    MAY,
    MAY,
    "fun rule(x) { event P(x) if x > 0 }",
    "fun early(x: int) { if x == 0 { return false } event P(x); true }",
    "fun hasty(x) { if x == 1 { return true } event P(x) if x > 1 }",
    "fun starts(x) { event P(x) if startsWith(\"1\", toString(x)) }",
    "fun ends(x) { event P(1) if endsWith(toString(x), lowercase(\"A1\")) }",
    MAY,
    "fun one(x) { if x == 1 { event P(1); true } else { false } }",
    "fun deny(x) { if x < 2 { event P(x); false } else { true } }",
    "fun lax(x) { if x == 1 { event P(x); true } else { x == 2 } }",
    "fun odd(x) { switch split(\"1\", intToString(x)) { case [_, _] -> event P(x); true _ -> false } }",
];

impl Generator {
    /// `definition` called on values of these types.
    pub(super) fn called(
        &mut self,
        definition: &'static str,
        parameters: &[Type],
        of: &Type,
        size: usize,
    ) -> Node {
        let mut pieces = vec![Piece::from(self.helper(definition))];
        for (index, parameter) in parameters.iter().enumerate() {
            pieces.push(if index == 0 { "(" } else { ", " }.into());
            pieces.push(self.expression(parameter, size / parameters.len()).into());
        }
        pieces.push(")".into());
        Node::new(of.clone(), pieces)
    }

    /// The name of a built-in, or of a helper, which the program then declares.
    pub(super) fn helper(&mut self, definition: &'static str) -> &'static str {
        let Some(declared) = definition.strip_prefix("fun ") else { return definition };
        self.helpers.insert(definition);
        declared.split('(').next().unwrap_or_default()
    }

    pub(super) fn checked(&mut self, of: &Type, size: usize) -> Option<Node> {
        let (int, size) = (Type::Int, size.saturating_sub(1));
        let (policy, numbers) = (Type::function(Type::Int, Type::Bool), Type::list(Type::Int));
        let mut calls: Vec<(&'static str, Vec<Type>)> = Vec::new();
        match of {
            Type::Bool if self.one_in(8) => return Some(self.emptiness(size)),
            Type::Bool if self.one_in(2) => return Some(self.comparison(size)),
            Type::Bool if size < 2 || self.one_in(2) => calls.push((self.pick(&POLICIES), vec![int])),
            Type::Bool => {
                let every = "fun every(f, l) { switch l { case [] -> true case x :: r -> f(x) && every(f, r) } }";
                calls.extend(["all", "all", "any", every].map(|name| (name, vec![policy.clone(), numbers.clone()])));
                let vets = "fun vets(f, l) { for (x <- l) { if !f(x) { return false } }; true }";
                calls.push((vets, vec![policy.clone(), numbers.clone()]));
                calls.push(("contains", vec![int.clone(), numbers.clone()]));
                calls.push(("fun ask(f, x) { f(x) }", vec![policy, int]));
            }
            Type::Function(_) if *of == policy => {
                let chosen = self.pick(&POLICIES);
                return Some(node!(of; self.helper(chosen)));
            }
            Type::Int if size > 1 && self.is_policy => calls.extend([
                ("fun or(o, d) { switch o { case Some(x) -> x case None -> d } }", vec![Type::option(Type::Int), int.clone()]),
                ("unwrapOr", vec![int.clone(), Type::option(Type::Int)]),
                ("fun last(l, d) { switch l { case [] -> d case x :: r -> last(r, x) } }", vec![numbers.clone(), int.clone()]),
                ("fun sure(f, x) { if !f(x) { redirect(\"/\") }; x }", vec![policy.clone(), int.clone()]),
                ("fun owner(r) { r.id }", vec![Type::record(Type::Int)]),
                ("fold", vec![Type::function(int.clone(), Type::function(int.clone(), int.clone())), int, numbers]),
            ]),
            Type::Option(item) if **item == int => calls.extend([
                ("fun vet(x) { if x > 0 { event P(x); Some(x) } else { None } }", vec![int.clone()]),
                ("fun load(x) { if x < 2 { event P(x); Some(x + 1) } else { None } }", vec![int.clone()]),
                ("fun problem(x) { if x == 0 { Some(x) } else { event P(x); None } }", vec![int.clone()]),
                ("fun first(l) { switch l { case x :: _ -> Some(x) case [] -> None } }", vec![numbers.clone()]),
                ("fun and_then(o, f) { switch o { case Some(x) -> f(x) case None -> None } }", vec![of.clone(), Type::function(int, of.clone())]),
                ("fun seek(f, l) { for (x <- l) { if f(x) { return Some(x) } }; None }", vec![policy.clone(), numbers.clone()]),
                ("find", vec![policy, numbers]),
            ]),
            Type::Role => calls.push((
                "fun role(x) { if x == 1 { event P(x); Staff(x) } else if x == 0 { Guest } else { Member(x) } }",
                vec![int],
            )),
            Type::Result(item) if **item == int => {
                calls.push(("fun valid(x) { if x == 0 { Err(x) } else { event P(x); Ok(x) } }", vec![int]))
            }
            Type::List(item) => {
                if **item == int {
                    calls.extend([
                        ("filter", vec![policy.clone(), numbers.clone()]),
                        ("filter", vec![policy, numbers.clone()]),
                        ("filterMap", vec![Type::function(int.clone(), Type::option(Type::Int)), numbers.clone()]),
                        ("range", vec![int.clone(), int.clone()]),
                        ("fun grown(l) { switch l { case [] -> [] case x :: r -> event P(x + 1); x + 1 :: grown(r) } }", vec![numbers.clone()]),
                        ("fun flat(l) { switch l { case [] -> [] case x :: r -> x ++ flat(r) } }", vec![Type::list(of.clone())]),
                    ]);
                }
                if let Type::Pair(parts) = &**item {
                    calls.extend([(); 3].map(|()| ("zip", parts.clone().map(Type::list).into())));
                }
                calls.extend([
                    (self.pick(&["take", "drop"]), vec![int.clone(), of.clone()]),
                    ("sortBy", vec![Type::function((**item).clone(), int.clone()), of.clone()]),
                    ("map", vec![Type::function(int, (**item).clone()), numbers]),
                    ("reverse", vec![of.clone()]),
                    ("fun rest(l) { switch l { case _ :: r -> r case [] -> [] } }", vec![of.clone()]),
                    ("filter", vec![Type::function((**item).clone(), Type::Bool), of.clone()]),
                ]);
            }
            _ => return None,
        }
        let (definition, parameters) = self.pick(&calls);
        Some(self.called(definition, &parameters, of, size))
    }

    pub(super) fn comparison(&mut self, size: usize) -> Node {
        let (bool, (first, second)) = (&Type::Bool, self.split(size));
        let operands = match self.rng.u8(..12) {
            0..=2 if size > 0 => return node!(bool; "!", self.expression(bool, size)),
            3 => {
                self.pick(&[Type::Bool, Type::option(Type::Int), Type::list(Type::Int), Type::Role])
            }
            4..=7 if self.has_newtype => Type::Id,
            _ => Type::Int,
        };
        let operators = if matches!(operands, Type::Int | Type::Id) {
            &[" == ", " == ", " != ", " < ", " >= "][..]
        } else {
            &[" == ", " != "]
        };
        node!(bool; "(", self.expression(&operands, first / 2), self.pick(operators), self.expression(&operands, second / 2), ")")
    }

    /// Whether a list or a text is empty, or nearly so. It is often the joined errors of two checks.
    fn emptiness(&mut self, size: usize) -> Node {
        let (bool, numbers) = (&Type::Bool, Type::list(Type::Int));
        let is_text = self.one_in(4);
        let check = match is_text {
            true => "fun complaint(x) { if x > 0 { event P(x); \"\" } else { \"no\" } }",
            false => "fun errors(x) { if x > 0 { event P(x); [] } else { [x] } }",
        };
        let mut side = || match is_text || self.one_in(2) {
            true => self.called(check, &[Type::Int], &Type::Syntax, 0),
            false => self.expression(&numbers, size / 2),
        };
        let (joined, operator) =
            (node!(Type::Syntax; side(), " ++ ", side()), self.pick(&[" == ", " != "]));
        if is_text {
            return node!(bool; "(", joined, operator, self.pick(&["\"\"", "\"\"", "\"no\""]), ")");
        }
        if self.one_in(2) {
            return node!(bool; "(", joined, operator, "[])");
        }
        let operator = self.pick(&[operator, " > ", " >= ", " < ", " <= "]);
        node!(bool; "(length(", joined, ")", operator, self.pick(&["0", "0", "1", "1", "2"]), ")")
    }

    /// What a policy is about, and what it answers.
    pub(super) fn policy_type(&mut self) -> Type {
        let (int, pair) = (Type::Int, Type::pair(Type::Int, Type::Int));
        match self.rng.u8(..16) {
            0..=2 => Type::Bool,
            4 if self.has_newtype => Type::Id,
            3 | 4 => int,
            5..=8 => Type::list(int),
            9 | 10 => Type::option(int),
            11 => Type::Role,
            12 => Type::Result(Box::new(int)),
            13 => Type::list(self.pick(&[pair, Type::list(Type::Int), Type::Link])),
            14 => Type::pair(Type::Bool, int),
            _ => Type::record(self.pick(&[Type::Bool, int])),
        }
    }
}
