//! Statements that test something and then assert, and functions that answer or recurse over a list.

use super::{Generator, Node, Piece, Type, Variable, node};

impl Generator {
    pub(super) fn guarded(&mut self, size: usize) -> Node {
        let (statement, (first, second)) = (&Type::Statement, self.split(size));
        match self.rng.u8(..if self.is_policy { 15 } else { 12 }) {
            12 | 13 => {
                let (condition, page) =
                    (self.expression(&Type::Bool, first + 2), self.expression(&Type::Xml, 2));
                let (before, after) = (self.maybe_relying(0), self.relying(second));
                node!(statement; "if ", condition, " { ", before, "abort(403, ", page, ") }; ", after)
            }
            14 => {
                let (start, end) = self
                    .pick(&[("get(href({ ", "<p/> })); "), ("post([], form([], { ", "<p/> })); ")]);
                node!(statement; start, self.returning(Some(&Type::Xml), |generator| generator.guarded(size)), end)
            }
            0 if self.one_in(2) => self.scoped(|generator| {
                let item = generator.expression(&Type::Int, 0);
                let (name, list) = (generator.bind(&Type::Int), generator.expression(&Type::list(Type::Int), first + 3));
                let test = node!(Type::Bool; generator.pick(&["", "", "", "!"]), "contains(", name, ", ", list, ")");
                node!(statement; "({ var ", name, " = ", item, "; if ", test, " { ", generator.relying(second), "} }); ")
            }),
            0..=3 => {
                let condition = self.expression(&Type::Bool, first + 2);
                let [then, otherwise] = [self.relying(second), self.maybe_relying(second / 2)];
                node!(statement; "if ", condition, " { ", then, "} else { ", otherwise, "}; ")
            }
            4..=6 => {
                let item =
                    self.pick(&[Type::Int, Type::Int, Type::Int, Type::pair(Type::Int, Type::Int)]);
                let list = self.expression(&Type::list(item.clone()), first + 2);
                self.scoped(|generator| {
                    node!(statement; "for (", generator.pattern(&item), " <- ", list, ") { ", generator.relying(second), "}; ")
                })
            }
            7 => {
                let definition = self.pick(&[
                    "fun each(l) { switch l { case [] -> () case x :: r -> assert P(x); each(r) } }",
                    "fun grant_all(l) { switch l { case [] -> () case x :: r -> grant_all(r); event P(x) } }",
                    "fun grant_some(l) { switch l { case x :: _ :: r -> event P(x); grant_some(r) _ -> () } }",
                    "fun announce(l) { for (x <- l) { if x > 0 { event P(x) } }; }",
                    "fun until(l) { for (x <- l) { if x == 1 { return } event P(x) }; }",
                ]);
                node!(statement; self.called(definition, &[Type::list(Type::Int)], &Type::Unit, size), "; ")
            }
            8 => {
                let menu = "fun menu(x, can) { if can { assert P(x) } }";
                node!(statement; self.called(menu, &[Type::Int, Type::Bool], &Type::Unit, size + 2), "; ")
            }
            _ => {
                let subject = self.subject_type();
                let subject_value = self.expression(&subject, first + 2);
                let arms = self.arms(&subject, |generator, is_first| {
                    if is_first { generator.relying(second) } else { generator.maybe_relying(1) }
                });
                node!(statement; "switch ", subject_value, " { ", arms, "}; ")
            }
        }
    }

    pub(super) fn subject_type(&mut self) -> Type {
        let int = if self.has_newtype { Type::Id } else { Type::Int };
        let option = Type::option(Type::Int);
        self.pick(&[
            option.clone(),
            option,
            Type::Role,
            Type::Result(Box::new(Type::Int)),
            Type::list(Type::Int),
            int,
        ])
    }

    /// The arms of a `switch` on a value of the type `subject`. `body` is told whether an arm is the first.
    pub(super) fn arms(
        &mut self,
        subject: &Type,
        mut body: impl FnMut(&mut Self, bool) -> Node,
    ) -> Node {
        // `#` is a number that the pattern binds.
        let mut patterns = match subject {
            Type::Option(_) => vec![self.pick(&["Some(#)", "Some(#)", "Some(_)"]), "None"],
            Type::Role if self.one_in(3) => vec!["Staff(#) | Member(#)", "Guest"],
            Type::Role if self.one_in(4) => vec!["Staff(#)", "Member(_) | Guest"],
            Type::Role => vec!["Staff(#)", "Member(#)", "Guest"],
            Type::Result(_) if self.one_in(5) => vec!["Ok(#) | Err(#)"],
            Type::Result(_) => vec!["Ok(#)", "Err(#)"],
            Type::List(_) => {
                vec![self.pick(&["# :: _", "_ :: # :: _", "[#]", "[#] | _ :: # :: _"]), "_"]
            }
            Type::Id => vec![self.pick(&["Id(0)", "Id(1 | 2)", "Id(Succ(#))"]), "_"],
            _ => vec![self.pick(&["0", "1", "Succ(#)", "0 | 2"]), "_"],
        };
        if patterns.last() != Some(&"_") && self.one_in(4) {
            self.rng.shuffle(&mut patterns);
        }
        // An arm with a test covers nothing, so its pattern comes again.
        let has_test = self.one_in(4);
        if has_test {
            patterns.insert(0, patterns[0]);
        }
        let mut pieces: Vec<Piece> = Vec::new();
        for (index, pattern) in patterns.into_iter().enumerate() {
            self.scoped(|generator| {
                let name = if pattern.contains('#') { generator.bind(&Type::Int) } else { "" };
                pieces.push(format!("case {}", pattern.replace('#', name)).into());
                if has_test && index == 0 {
                    let test = generator.returning(None, |it| it.expression(&Type::Bool, 2));
                    pieces.extend([" if ".into(), test.into()]);
                }
                pieces.extend([" -> ".into(), body(generator, index == 0).into(), " ".into()]);
            });
        }
        Node::new(Type::Syntax, pieces)
    }

    /// Statements that end in an `assert`, if one is left, and otherwise in an `event`.
    fn relying(&mut self, size: usize) -> Node {
        self.scoped(|generator| {
            if size > 3 && generator.one_in(2) {
                return node!(Type::Statement; generator.statement(size / 2), generator.guarded(size / 2));
            }
            if generator.asserts_left > 0 && !generator.one_in(4) { generator.assert() } else { generator.annotation() }
        })
    }

    fn maybe_relying(&mut self, size: usize) -> Node {
        if self.one_in(3) { self.relying(size) } else { node!(Type::Statement; "") }
    }

    /// A function that is called at once, so that what it knows must pass through its summary.
    pub(super) fn policy_function(&mut self, size: usize) -> Node {
        let (name, result) = (self.pick(&["f", "g", "h"]), self.pick(&[Type::Unit, Type::Xml]));
        let result = if self.one_in(4) { result } else { self.policy_type() };
        let (parameter, recurses) = (self.policy_type(), self.one_in(2));
        let first = if recurses { Type::list(Type::Int) } else { Type::Int };
        let body = self.returning(Some(&result), |generator| {
            // Its own name hides any other, and no type is this one, so it recurses only on the rest.
            generator.scope.push(Variable { name, of: Type::Syntax, is_recursive: false });
            let mut add = |name, of: &Type| generator.scope.push(Variable { name, of: of.clone(), is_recursive: false });
            add("q", &parameter);
            add("p", &first);
            if !recurses {
                return generator.statements(&result, size + 2, false);
            }
            let base = generator.block(&result, 1);
            generator.scope.push(Variable { name: "r", of: first.clone(), is_recursive: false });
            let (item, before) = (generator.bind(&Type::Int), generator.annotation());
            let before = if generator.one_in(2) { before } else { node!(Type::Statement; "") };
            let call = node!(result; name, "(r, ", generator.expression(&parameter, 2), ")");
            let again = generator.pattern(&result);
            let step = generator.statements(&result, size + 2, false);
            node!(result; "switch p { case [] -> ", base, " case ", item, " :: r -> ", before, "var ", again, " = ", call, "; ", step, " }")
        });
        self.scope.push(Variable {
            name,
            of: Type::function(first.clone(), Type::function(parameter.clone(), result.clone())),
            is_recursive: false,
        });
        let call = self.called(name, &[first, parameter], &result, 6);
        node!(Type::Statement; "fun ", name, "(p, q) { ", body, " }; var ", self.pattern(&result), " = ", call, "; ")
    }
}
