//! A seeded generator of programs that are dense in events, closures, links, shadowing and recursion.
//!
//! It builds by type, so its programs are well typed, except that it sometimes
//! takes any `xml` for a link or a form, as Baltopoulos and Gordon's rules do.
//! It knows nothing of effects. Its few names, values and predicates make an
//! `assert` likely to be met, or to be missed narrowly.
//!
//! Half of them are *policies*. Those are the body of a form with two numbers, which
//! the oracle tries in every way, or of a route with two, and they branch on those numbers and on
//! lists of them. In a quarter of all programs, the events end with their request, and a sixth
//! have a newtype.

mod corners;
mod exits;
mod expressions;
mod guards;
mod helpers;
mod policies;
mod statements;
mod tables;
mod tree;

use std::collections::BTreeSet;

use fastrand::Rng;
pub use tree::{Node, Type};
use tree::{Piece, node};

/// A program of the type `result`, or of any.
pub fn program(seed: u64, result: Option<Type>) -> Node {
    let mut rng = Rng::with_seed(seed);
    let is_policy = result.is_none() && rng.bool();
    let mut generator = Generator {
        asserts_left: if is_policy { 1 } else { rng.usize(1..=3) },
        predicates: if is_policy && rng.u8(..5) > 0 { 1 } else { rng.usize(1..=3) },
        is_careless: !is_policy && rng.u8(..10) == 0,
        is_policy,
        functions_left: rng.usize(1..=2),
        is_per_request: rng.u8(..4) == 0,
        has_newtype: rng.u8(..6) == 0,
        returns: is_policy.then_some(Type::Xml),
        rng,
        scope: Vec::new(),
        events: Vec::new(),
        helpers: BTreeSet::new(),
    };
    let body = if is_policy { generator.policy() } else { generator.any_program(result) };
    let mut declarations = vec!["enum Role { Guest, Member(int), Staff(int) }"];
    if generator.is_per_request {
        declarations.extend(["predicate P(x: int) per request;", "predicate Posted() per form;"]);
    }
    declarations.extend(generator.has_newtype.then_some("extern struct Id(int);"));
    declarations.extend(generator.helpers);
    let declarations =
        declarations.into_iter().map(|each| node!(Type::Statement; each, "\n").into());
    // It keeps the helpers apart from a function that the body declares.
    let separator = if body.of == Type::Syntax { "" } else { ";" };
    Node::new(body.of.clone(), declarations.chain([separator.into(), body.into()]).collect())
}

struct Generator {
    rng: Rng,
    /// Innermost last.
    scope: Vec<Variable>,
    /// Every `event` so far, wherever it was, with the variables that it names.
    events: Vec<(String, Vec<&'static str>)>,
    /// Few, so that a program's verdict hangs on each.
    asserts_left: usize,
    predicates: usize,
    /// Whether it takes any `xml` for a link or a form.
    is_careless: bool,
    is_policy: bool,
    /// How many more policy functions it may write. Nested recursions are slow to check.
    functions_left: usize,
    /// Its predicates are then declared, so they are about numbers only.
    is_per_request: bool,
    /// Each predicate is then about one type: `N` about `Id`s, and the others about numbers.
    has_newtype: bool,
    /// What a `return` would give, if one may stand here.
    returns: Option<Type>,
    helpers: BTreeSet<&'static str>,
}

#[derive(Clone)]
struct Variable {
    name: &'static str,
    of: Type,
    /// Its first argument counts down the calls that are left.
    is_recursive: bool,
}

impl Generator {
    fn any_program(&mut self, result: Option<Type>) -> Node {
        let result = result.unwrap_or_else(|| {
            self.pick(&[Type::Unit, Type::Unit, Type::Xml, Type::Xml, Type::list(Type::Link)])
        });
        let size = self.rng.usize(8..48);
        self.statements(&result, size, true)
    }

    fn policy(&mut self) -> Node {
        let inputs = [("l", Type::list(Type::Int)), ("y", Type::Int), ("x", Type::Int)];
        self.scope.extend(inputs.map(|(name, of)| Variable { name, of, is_recursive: false }));
        let (whole, start, end) = if self.is_per_request && self.one_in(6) {
            (Type::Syntax, "#[route(POST, \"/\")] fun index(x: int, y: int) { ", " }")
        } else if self.one_in(2) {
            (Type::Syntax, "#[route(\"/\")] fun index(x: int, y: int) { ", " }")
        } else {
            self.helper(
                "fun number(s) { switch stringToInt(s) { case Some(n) -> n case None -> 0 } }",
            );
            (Type::Form, "form([i, j], { var x = number(i); var y = number(j); ", " })")
        };
        let list = self.pick(&[
            "range(x, y + 1)",
            "range(x, 3)",
            "range(0, y)",
            "range(x, y + 1) ++ range(y, x)",
        ]);
        let mut pieces = vec![Piece::from(format!("{start}var l = {list}; "))];
        for _ in 0..self.rng.usize(..4) {
            let size = self.rng.usize(1..10);
            pieces.push(self.statement(size).into());
        }
        for _ in 0..3 {
            let size = self.rng.usize(..10);
            pieces.extend((self.asserts_left > 0).then(|| self.guarded(size).into()));
        }
        pieces.extend([self.expression(&Type::Xml, 2).into(), end.into()]);
        Node::new(whole, pieces)
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.rng.usize(..options.len())].clone()
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.rng.usize(..odds) == 0
    }

    /// Divides what is left of `size` in two.
    fn split(&mut self, size: usize) -> (usize, usize) {
        let first = self.rng.usize(..size.max(1));
        (first, size.saturating_sub(first + 1))
    }

    fn any_type(&mut self, depth: usize) -> Type {
        if self.has_newtype && self.one_in(4) {
            return Type::Id;
        }
        if self.is_policy && !self.one_in(6) {
            return self.policy_type();
        }
        match self.rng.u8(..if depth == 0 { 9 } else { 22 }) {
            0..=3 => Type::Int,
            4 | 5 => Type::Unit,
            6 => Type::Link,
            7 => Type::Xml,
            8 => self.pick(&[Type::Form, Type::Bool]),
            9..=14 => self.function_type(depth - 1),
            15 | 16 => Type::pair(self.any_type(depth - 1), self.any_type(depth - 1)),
            17 => Type::list(self.any_type(depth - 1)),
            18 => Type::record(self.any_type(depth - 1)),
            19 => Type::Result(Box::new(self.any_type(depth - 1))),
            _ => Type::option(self.any_type(depth - 1)),
        }
    }

    fn function_type(&mut self, depth: usize) -> Type {
        let parameter = match self.rng.u8(..6) {
            0 => Type::Unit,
            1 | 2 if depth > 0 => self.function_type(depth - 1),
            3 => self.any_type(depth),
            _ => Type::Int,
        };
        Type::function(parameter, if self.one_in(3) { Type::Unit } else { self.any_type(depth) })
    }

    fn visible(&self) -> Vec<Variable> {
        let mut seen = BTreeSet::new();
        self.scope.iter().rev().filter(|variable| seen.insert(variable.name)).cloned().collect()
    }

    /// Favours the variables that were bound last.
    fn variable_where(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let candidates: Vec<_> = self.visible().into_iter().filter(fits).collect();
        let count = candidates.len().max(1);
        candidates.into_iter().nth(self.rng.usize(..count).min(self.rng.usize(..count)))
    }

    fn bind(&mut self, of: &Type) -> &'static str {
        let name = match of {
            Type::Int => self.pick(&["x", "y", "z"]),
            Type::Function(..) => self.pick(&["f", "g", "h", "k"]),
            _ => self.pick(&["a", "b", "c"]),
        };
        self.scope.push(Variable { name, of: of.clone(), is_recursive: false });
        name
    }

    /// A pattern that cannot fail. Its variables are bound.
    fn pattern(&mut self, of: &Type) -> String {
        match of {
            Type::Pair(parts) if !self.one_in(4) => {
                let (first, second) = (self.bind(&parts[0]), self.bind(&parts[1]));
                format!("({}, {second})", if first == second { "_" } else { first })
            }
            Type::Record(value) if !self.one_in(4) => {
                let (id, value) = (self.bind(&Type::Int), self.bind(value));
                format!("(id = {}, value = {value})", if id == value { "_" } else { id })
            }
            Type::Id if self.one_in(2) => format!("Id({})", self.bind(&Type::Int)),
            Type::Unit => "()".to_owned(),
            _ => self.bind(of).to_owned(),
        }
    }

    /// That of a `var` or a parameter, which may have its type written.
    fn binder(&mut self, of: &Type) -> String {
        let pattern = self.pattern(of);
        match of.written().filter(|_| self.one_in(4)) {
            Some(written) => format!("{pattern}: {written} "),
            None => pattern,
        }
    }

    /// Whether one predicate may be about values of several types.
    fn mixes_types(&self) -> bool {
        !self.is_per_request && !self.has_newtype
    }

    fn scoped<T>(&mut self, inner: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let result = inner(self);
        self.scope.truncate(outer);
        result
    }
}
