//! Blocks, events and declarations.

use super::{Generator, Node, Piece, Type, Variable, node};

impl Generator {
    pub(super) fn block(&mut self, of: &Type, size: usize) -> Node {
        let inside = self.statements(of, size, false);
        node!(of; "{ ", inside, " }")
    }

    /// The inside of a block. The program's own ends with any asserts that are left.
    pub(super) fn statements(&mut self, of: &Type, mut size: usize, is_program: bool) -> Node {
        self.scoped(|generator| {
            let mut pieces: Vec<Piece> = Vec::new();
            while size > 2 && !generator.one_in(if is_program { 8 } else { 2 }) {
                let spent = generator.rng.usize(1..size.min(20));
                size -= spent;
                pieces.push(generator.statement(spent).into());
            }
            if is_program || generator.one_in(2) {
                pieces.push(generator.annotation().into());
            }
            if is_program {
                pieces.extend((0..generator.rng.usize(..3)).map(|_| generator.usage(3).into()));
                if generator.asserts_left > 0 && !generator.one_in(4) {
                    pieces.push(generator.assert().into());
                }
            }
            pieces.push(generator.expression(of, size).into());
            Node::new(of.clone(), pieces)
        })
    }

    pub(super) fn statement(&mut self, size: usize) -> Node {
        if self.one_in(if self.is_policy { 10 } else { 30 }) {
            return self.corner(size);
        }
        if let Some(exit) = self.one_in(6).then(|| self.exit(size.min(4))).flatten() {
            return exit;
        }
        match self.rng.u8(..if self.is_policy { 6 } else { 40 }) {
            0 => return self.guarded(size / 2),
            1 | 2 if self.functions_left > 0 => {
                self.functions_left -= 1;
                return self.policy_function(size / 2);
            }
            _ => {}
        }
        match self.rng.u8(..14) {
            0 | 1 => self.annotation(),
            2..=6 => {
                let of = self.any_type(2);
                let value = self.expression(&of, size);
                node!(Type::Statement; "var ", self.binder(&of), " = ", value, "; ")
            }
            7 => node!(Type::Statement; self.expression(&Type::Unit, size), "; "),
            8 | 9 => self.usage(size),
            10 | 11 => self.quote(size),
            _ => self.declarations(size),
        }
    }

    /// Binds the result of a call or a choice, and says something of it at once.
    fn quote(&mut self, size: usize) -> Node {
        let (int, argument) = (&Type::Int, self.expression(&Type::Int, 0));
        let value = match self.rng.u8(..3) {
            0 => self.conditional(int, size.min(4)),
            choice => {
                let (name, definition) = [
                    ("next", "fun next(x) { x + 1 }"),
                    ("quote", "fun quote(x) { var y = x + 1; event P(y); y }"),
                ][usize::from(choice - 1)];
                self.helpers.insert(definition);
                node!(int; name, "(", argument, ")")
            }
        };
        node!(Type::Statement; "var ", self.bind(int), " = ", value, "; ", self.annotation())
    }

    /// Uses a variable that is in scope, so that few closures are dead code.
    pub(super) fn usage(&mut self, size: usize) -> Node {
        let Some(variable) = self
            .variable_where(|variable| {
                !matches!(variable.of, Type::Int | Type::Bool | Type::Xml | Type::Syntax)
            })
            .filter(|_| size > 0)
        else {
            return self.annotation();
        };
        self.use_up(node!(variable.of; variable.name), &variable.of, variable.is_recursive, size)
    }

    fn use_up(&mut self, value: Node, of: &Type, is_recursive: bool, size: usize) -> Node {
        let mut inner = |item: &Type| {
            self.scoped(|generator| {
                (
                    generator.pattern(item),
                    node!(Type::Statement; generator.usage(size / 2), generator.annotation()),
                )
            })
        };
        match of {
            Type::List(item) => {
                let (pattern, body) = inner(item);
                node!(Type::Statement; "for (", pattern, " <- ", value, ") { ", body, "}; ")
            }
            Type::Option(item) => {
                let (pattern, body) = inner(item);
                node!(Type::Statement; "switch ", value, " { case Some(", pattern, ") -> ", body, "case None -> ", self.annotation(), "}; ")
            }
            Type::Function(parts) => {
                let argument = self.argument(&parts[0], is_recursive, size);
                let call = node!(parts[1]; value, "(", argument, ")");
                if self.one_in(3) && parts[1] != Type::Unit {
                    return node!(Type::Statement; "var ", self.pattern(&parts[1]), " = ", call, "; ");
                }
                self.use_up(call, &parts[1], false, size / 2)
            }
            Type::Link => node!(Type::Statement; "get(", value, "); "),
            Type::Form => node!(Type::Statement; "post([s = \"1\"], ", value, "); "),
            _ => node!(Type::Statement; "var ", self.pattern(of), " = ", value, "; "),
        }
    }

    pub(super) fn annotation(&mut self) -> Node {
        if self.asserts_left > 0 && self.one_in(4) {
            return self.assert();
        }
        node!(Type::Statement; self.occurrence(), "; ")
    }

    pub(super) fn occurrence(&mut self) -> String {
        let event = self.event();
        self.events.push(event.clone());
        format!("event {}", event.0)
    }

    /// Mostly of an event that is written somewhere before.
    pub(super) fn assert(&mut self) -> Node {
        self.asserts_left = self.asserts_left.saturating_sub(1);
        if self.is_per_request && self.one_in(6) {
            return node!(Type::Statement; "assert Posted(); ");
        }
        let visible = self.visible();
        let is_data = |name: &&str| {
            visible.iter().any(|variable| {
                variable.name == *name
                    && (variable.of == Type::Int || (variable.of.is_data() && self.mixes_types()))
            })
        };
        let earlier: Vec<_> =
            self.events.iter().filter(|event| event.1.iter().all(is_data)).cloned().collect();
        let event = if earlier.is_empty() || self.is_policy || self.one_in(2) {
            self.event()
        } else {
            self.pick(&earlier)
        };
        node!(Type::Statement; "assert ", event.0, "; ")
    }

    fn event(&mut self) -> (String, Vec<&'static str>) {
        if self.has_newtype && self.one_in(2) {
            return self.event_about_id();
        }
        let (predicate, arity) = [("P", 1), ("R", 0), ("Q", 2)][self.rng.usize(..self.predicates)];
        let mut names = Vec::new();
        let mut argument = |_| {
            let any_data = self.mixes_types() && self.one_in(6);
            let variable = self.variable_where(|variable| {
                variable.of == Type::Int || (any_data && variable.of.is_data())
            });
            let Some(variable) =
                variable.filter(|_| !self.one_in(if self.is_policy { 12 } else { 5 }))
            else {
                return self.pick(&["0", "0", "1"]).to_owned();
            };
            names.push(variable.name);
            match self.rng.u8(..24) {
                0 if self.mixes_types() => format!("Some({})", variable.name),
                1 if variable.of == Type::Int => format!("{} + 1", variable.name),
                _ => variable.name.to_owned(),
            }
        };
        let arguments: Vec<_> = (0..arity).map(&mut argument).collect();
        (format!("{predicate}({})", arguments.join(", ")), names)
    }

    fn event_about_id(&mut self) -> (String, Vec<&'static str>) {
        match self.variable_where(|variable| matches!(variable.of, Type::Int | Type::Id)) {
            // That name may be a number later, so `assert` must not copy this. No variable is `Id`.
            Some(Variable { name, of: Type::Id, .. }) => (format!("N({name})"), vec!["Id"]),
            Some(Variable { name, .. }) => (format!("N(Id({name}))"), vec![name]),
            None => ("N(Id(0))".to_owned(), Vec::new()),
        }
    }

    /// One or two functions that may call each other while their first argument is positive.
    fn declarations(&mut self, size: usize) -> Node {
        let names = self.pick(&[&["f"][..], &["g"], &["h"], &["f", "g"], &["k", "h"]]);
        let mut members = Vec::new();
        for &name in names {
            let mut parameters = vec![self.any_type(1)];
            parameters
                .extend(self.one_in(2).then(|| self.pick(&[Type::Int, parameters[0].clone()])));
            let result =
                if self.one_in(2) { self.pick(&[Type::Unit, Type::Xml]) } else { self.any_type(1) };
            let of = parameters.iter().rfold(result.clone(), |result, parameter| {
                Type::function(parameter.clone(), result)
            });
            self.scope.push(Variable {
                name,
                of: Type::function(Type::Int, of),
                is_recursive: true,
            });
            members.push((name, parameters, result));
        }
        let mut pieces: Vec<Piece> = Vec::new();
        for (name, parameters, result) in members {
            let declaration = self.returning(Some(&result), |generator| {
                let mut patterns = vec!["n".to_owned()];
                generator.scope.push(Variable { name: "n", of: Type::Int, is_recursive: false });
                for (parameter, name) in parameters.iter().zip(["p", "q"]) {
                    generator.scope.push(Variable { name, of: parameter.clone(), is_recursive: false });
                    patterns.push(name.to_owned());
                }
                let before = generator.annotation();
                let step = generator.scoped(|generator| {
                    let member = generator.variable_where(|variable| names.contains(&variable.name)).expect("it was just bound");
                    let again = generator.call(&member, &result, 4);
                    match again.filter(|_| generator.one_in(2)) {
                        Some(call) if result == Type::Xml => node!(result; "href(", call, ")"),
                        Some(call) => call,
                        None => {
                            let first = generator.use_up(node!(member.of; member.name), &member.of, true, 4);
                            node!(result; first, generator.statements(&result, size / 2, false))
                        }
                    }
                });
                let base = generator.block(&result, size / 3);
                node!(Type::Statement; format!("fun {name}({}) {{ ", patterns.join(", ")), before, "if n > 0 { ", step, " } else ", base, " } ")
            });
            pieces.push(declaration.into());
        }
        pieces.push("; ".into());
        Node::new(Type::Statement, pieces)
    }
}
