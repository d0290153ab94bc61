//! An expression of a given type.

use super::{Generator, Node, Piece, Type, Variable, node};

impl Generator {
    pub(super) fn expression(&mut self, of: &Type, size: usize) -> Node {
        let is_variable =
            self.is_policy && self.one_in(if *of == Type::Int { 1 + size / 2 } else { 3 });
        if let Some(variable) =
            is_variable.then(|| self.variable(of)).flatten().filter(|_| !self.one_in(8))
        {
            return variable;
        }
        let is_checked = size > 0 && self.rng.u8(..20) < if self.is_policy { 12 } else { 1 };
        if let Some(checked) = is_checked.then(|| self.checked(of, size)).flatten() {
            return checked;
        }
        let found = match self.rng.u8(..if size < 2 { 8 } else { 20 }) {
            0..=3 => self.variable(of),
            4 | 5 | 8 | 9 if size > 0 => self
                .variable_where(|variable| yields(&variable.of, of))
                .and_then(|callee| self.call(&callee, of, size)),
            10 | 11 => Some(self.conditional(of, size)),
            12 => Some(self.switch(of, size)),
            13 | 14 => Some(self.helper_call(of, size)),
            15 => {
                let (parameter, (body, argument)) = (self.any_type(1), self.split(size));
                let function =
                    self.expression(&Type::function(parameter.clone(), of.clone()), body);
                Some(node!(of; "(", function, ")(", self.expression(&parameter, argument), ")"))
            }
            16 => Some(node!(of; "(", self.block(of, size - 1), ")")),
            17 => Some(self.unpacking(of, size)),
            18 if self.one_in(2) => Some(self.flagged(of, size)),
            _ => None,
        };
        found.unwrap_or_else(|| self.construction(of, size))
    }

    fn variable(&mut self, of: &Type) -> Option<Node> {
        self.variable_where(|variable| variable.of.fits(of) && !variable.is_recursive)
            .map(|variable| node!(of; variable.name))
    }

    /// Applies `callee` until it gives a value of the type `of`, if it ever does.
    pub(super) fn call(&mut self, callee: &Variable, of: &Type, size: usize) -> Option<Node> {
        let (mut pieces, mut remaining) = (vec![Piece::from(callee.name)], &callee.of);
        while pieces.len() == 1 || !remaining.fits(of) {
            let Type::Function(parts) = remaining else { return None };
            let argument =
                self.argument(&parts[0], callee.is_recursive && pieces.len() == 1, size / 2);
            pieces.extend(["(".into(), argument.into(), ")".into()]);
            remaining = &parts[1];
        }
        Some(Node::new(of.clone(), pieces))
    }

    pub(super) fn argument(&mut self, of: &Type, counts_down: bool, size: usize) -> Node {
        match self.visible().iter().any(|variable| variable.name == "n") {
            true if counts_down => node!(of; "n - 1"),
            false if counts_down => node!(of; self.pick(&["1", "2", "3"])),
            _ => self.expression(of, size),
        }
    }

    pub(super) fn conditional(&mut self, of: &Type, size: usize) -> Node {
        let (first, second) = self.split(size);
        let condition = self.expression(&Type::Bool, if self.is_policy { 3 } else { 1 });
        let then = self.block(of, first);
        if self.one_in(5) {
            let middle = node!(Type::Statement; " else if ", self.construction(&Type::Bool, 3), " ", self.block(of, 1));
            return node!(of; "(if ", condition, " ", then, middle, " else ", self.block(of, second), ")");
        }
        node!(of; "(if ", condition, " ", then, " else ", self.block(of, second), ")")
    }

    fn switch(&mut self, of: &Type, size: usize) -> Node {
        let (item, (first, second)) = (self.pick(&[Type::Int, of.clone()]), self.split(size));
        let (whole, open, close) = match self.rng.u8(..5) {
            0 if *of == Type::Xml => {
                let (subject, otherwise) = (self.expression(of, first), self.block(of, second));
                return node!(of; "(switch ", subject, " { case Elem(_, child :: _) -> child _ -> ", otherwise, " })");
            }
            0 | 1 => (Type::option(item.clone()), "Some(", ")"),
            2 => (Type::list(item.clone()), "", " :: _"),
            _ => (Type::list(item.clone()), "_ :: ", " :: _"),
        };
        let subject = self.expression(&whole, first);
        let (pattern, body) =
            self.scoped(|generator| (generator.pattern(&item), generator.block(of, second)));
        node!(of; "(switch ", subject, " { case ", open, pattern, close, " -> ", body, " _ -> ", self.block(of, 1), " })")
    }

    /// Out of a record, a result or a variant.
    fn unpacking(&mut self, of: &Type, size: usize) -> Node {
        let (first, second) = self.split(size);
        match self.rng.u8(..4) {
            0 => node!(of; self.expression(&Type::record(of.clone()), size - 1), ".value"),
            1 => {
                let result = self.expression(&Type::Result(Box::new(of.clone())), first);
                node!(of; "(switch ", result, " { case Ok(held) -> held case Err(_) -> ", self.block(of, second), " })")
            }
            _ => {
                let subject = self.subject_type();
                let value = self.expression(&subject, first);
                node!(of; "(switch ", value, " { ", self.arms(&subject, |generator, _| generator.block(of, second / 2)), "})")
            }
        }
    }

    /// Made by a constructor or an operator of its own type.
    fn construction(&mut self, of: &Type, size: usize) -> Node {
        let (first, second) = self.split(size);
        match of {
            Type::Int if self.one_in(3) => node!(of; "(", self.expression(of, first), self.pick(&[" + 1)", " * 1)", " + 0)"])),
            Type::Int if self.one_in(12) => node!(of; self.constant("ONE")),
            Type::Int => node!(of; self.pick(&["0", "0", "1"])),
            Type::Id => node!(of; "Id(", self.expression(&Type::Int, first), ")"),
            Type::Bool if size > 0 && self.one_in(5) => {
                node!(of; "(", self.occurrence(), " if ", self.expression(of, first), ")")
            }
            Type::Bool if size > 1 && self.one_in(2) => {
                node!(of; "(", self.expression(of, first), self.pick(&[" && ", " || "]), self.block(of, second), ")")
            }
            Type::Bool if self.one_in(2) => node!(of; "(", self.expression(&Type::Int, 0), " > 0)"),
            Type::Bool => node!(of; self.pick(&["true", "false"])),
            Type::Unit if self.one_in(3) => node!(of; "()"),
            Type::Unit | Type::Statement | Type::Syntax => node!(of; "({ ", self.annotation(), "})"),
            Type::Xml => self.page(size),
            Type::Link => node!(of; "href(", self.body(&Type::Xml, size), ")"),
            Type::Form => self.scoped(|generator| {
                let name = generator.bind(&Type::Int);
                let typed = format!("form([s], {{ var {name} = switch stringToInt(s) {{ case Some(typed) -> typed _ -> 0 }}; ");
                node!(of; typed, generator.body(&Type::Xml, size), " })")
            }),
            Type::List(item) => match self.rng.u8(..8) {
                0 if **item == Type::Int && self.one_in(2) => node!(of; self.constant("FEW")),
                0 => node!(of; "[]"),
                1 if size > 0 => node!(of; "(", self.expression(item, first), " :: ", self.expression(of, second), ")"),
                2 if size > 0 => node!(of; "(", self.expression(of, first), " ++ ", self.expression(of, second), ")"),
                3..=5 if size > 0 => self.repetition(of, item, size),
                _ => node!(of; "[", self.expression(item, first), ", ", self.expression(item, second), "]"),
            },
            Type::Option(_) if self.one_in(3) => node!(of; "None"),
            Type::Option(item) if self.one_in(2) => {
                let condition = self.expression(&Type::Bool, 0);
                node!(of; "(if ", condition, " { ", self.annotation(), "Some(", self.expression(item, first), ") } else { None })")
            }
            Type::Option(item) => node!(of; "Some(", self.expression(item, size.saturating_sub(1)), ")"),
            Type::Pair(parts) => node!(of; "(", self.expression(&parts[0], first), ", ", self.expression(&parts[1], second), ")"),
            Type::Record(value) if size > 0 && self.one_in(3) => {
                let (field, new) = self.pick(&[("id", &Type::Int), ("value", value)]);
                node!(of; "(", self.expression(of, first), " with ", field, " = ", self.expression(new, second), ")")
            }
            Type::Record(value) => node!(of; "(value = ", self.expression(value, first), ", id = ", self.expression(&Type::Int, second), ")"),
            Type::Result(_) if self.one_in(3) => node!(of; "Err(", self.expression(&Type::Int, 0), ")"),
            Type::Result(item) => node!(of; "Ok(", self.expression(item, first), ")"),
            Type::Role if self.one_in(3) => node!(of; "Guest"),
            Type::Role => node!(of; self.pick(&["Member(", "Staff("]), self.expression(&Type::Int, first), ")"),
            Type::Function(parts) => {
                self.scoped(|generator| node!(of; "fun(", generator.binder(&parts[0]), ") ", generator.body(&parts[1], size)))
            }
        }
    }

    /// The body of a closure, where an `assert` is most telling.
    fn body(&mut self, of: &Type, size: usize) -> Node {
        let first = if self.asserts_left > 0 && self.one_in(3) {
            self.assert()
        } else {
            node!(Type::Statement; "")
        };
        let rest = self.returning(Some(of), |generator| {
            generator.statements(of, size.saturating_sub(1), false)
        });
        node!(of; "{ ", first, rest, " }")
    }

    fn constant(&mut self, name: &'static str) -> &'static str {
        self.helpers.insert("const FEW = [0, ONE]; const ONE = 3 - 2;");
        name
    }

    pub(super) fn repetition(&mut self, of: &Type, item: &Type, size: usize) -> Node {
        let element = self.pick(&[Type::Int, Type::Int, item.clone()]);
        let list = if element == Type::Int && self.one_in(2) {
            node!(Type::list(Type::Int); "[0, 1]")
        } else {
            self.expression(&Type::list(element.clone()), size / 3)
        };
        self.scoped(|generator| node!(of; "for (", generator.pattern(&element), " <- ", list, ") ", generator.block(item, size / 2)))
    }

    fn page(&mut self, size: usize) -> Node {
        let (xml, (first, second)) = (&Type::Xml, self.split(size));
        if size == 0 {
            return node!(xml; xml.simplest());
        }
        match self.rng.u8(..10) {
            0 => self.construction(&Type::Link, size),
            1 => self.construction(&Type::Form, size),
            2 => node!(xml; "get(", self.target(Type::Link, size), ")"),
            3 => node!(xml; "post([s = \"1\"], ", self.target(Type::Form, size), ")"),
            4 => node!(xml; "<a href={", self.target(Type::Link, size), "}>\"go\"</a>"),
            5 => {
                node!(xml; "<form action={", self.target(Type::Form, size), "}><input name=\"s\"/></form>")
            }
            6 => node!(xml; "Elem(\"p\", ", self.expression(&Type::list(Type::Xml), size - 1), ")"),
            7 => node!(xml; "<ul>{", self.repetition(&Type::list(Type::Xml), xml, size), "}</ul>"),
            _ => {
                node!(xml; "<p>{", self.expression(xml, first), "} {", self.expression(&Type::Int, 0), "} {", self.expression(xml, second), "}</p>")
            }
        }
    }

    pub(super) fn target(&mut self, of: Type, size: usize) -> Node {
        let of = if self.is_careless && self.one_in(2) { Type::Xml } else { of };
        self.expression(&of, size - 1)
    }
}

/// Whether applying a function one or more times gives a value of the type `wanted`.
fn yields(function: &Type, wanted: &Type) -> bool {
    matches!(function, Type::Function(parts) if parts[1].fits(wanted) || yields(&parts[1], wanted))
}
