//! Calls of polymorphic helpers, whose effects stay symbolic until they are called.

use super::{Generator, Node, Piece, Type, node};

impl Generator {
    pub(super) fn helper_call(&mut self, of: &Type, size: usize) -> Node {
        let (a, b, result) =
            (self.pick(&[Type::Int, Type::Int, of.clone()]), self.any_type(1), of.clone());
        let to =
            |parameter: &Type, result: &Type| Type::function(parameter.clone(), result.clone());
        let (int, unit) = (Type::Int, Type::Unit);
        let mut all = vec![
            ("fun id(x) { x }", vec![result.clone()]),
            (
                "fun pick(c, x, y) { if c { x } else { y } }",
                vec![Type::Bool, result.clone(), result.clone()],
            ),
            (
                "fun second(pair) { var (_, y) = pair; y }",
                vec![Type::pair(b.clone(), result.clone())],
            ),
            ("fun apply(f, x) { f(x) }", vec![to(&a, of), a.clone()]),
            ("fun compose(f, g, x) { f(g(x)) }", vec![to(&b, of), to(&a, &b), a.clone()]),
            (
                "fun flip(f, x, y) { f(y, x) }",
                vec![to(&int, &to(&int, of)), int.clone(), int.clone()],
            ),
            ("fun twice(f, x) { f(f(x)) }", vec![to(of, of), result.clone()]),
            ("fun then(f, g, x) { f(x); g(x) }", vec![to(&int, &unit), to(&int, of), int.clone()]),
            (
                "fun fresh(f, g, x) { var y = x + 1; f(y); g(y) }",
                vec![to(&int, &unit), to(&int, of), int.clone()],
            ),
            (
                "fun other(f, g, x) { var y = x + 1; f(y); g(y + 1) }",
                vec![to(&int, &unit), to(&int, of), int.clone()],
            ),
            ("fun grant(f, x) { event P(x); f(x) }", vec![to(&int, of), int.clone()]),
            (
                "fun maybe(c, f, g, x) { if c { f(x); } g(x) }",
                vec![Type::Bool, to(&int, &unit), to(&int, of), int.clone()],
            ),
            (
                "fun either(c, f, g, x) { if c { f(x) } else { g(x) } }",
                vec![Type::Bool, to(&int, of), to(&int, of), int.clone()],
            ),
            (
                "fun both(c, f, g) { if c { event P(0); f(0); } else { f(0); } g(0) }",
                vec![Type::Bool, to(&int, &unit), to(&int, of)],
            ),
            (
                "fun fold(f, x, items) { switch items { case [] -> x case item :: rest -> fold(f, f(x, item), rest) } }",
                vec![to(of, &to(&a, of)), result.clone(), Type::list(a.clone())],
            ),
            ("fun iterate(f, x) { f(f(f(f(x)))) }", vec![to(of, of), result.clone()]),
            (
                "fun count(k) { fun go(n, k) { if n > 0 { go(n - 1, fun(x) { k(x + 1) }) } else { k(0) } } go(2, k) }",
                vec![to(&int, of)],
            ),
            (
                "fun repeat(f, x) { fun go(n, x) { if n > 0 { go(n - 1, f(x)) } else { x } } go(6, x) }",
                vec![to(of, of), result.clone()],
            ),
            (
                "fun swap(f, x, y) { fun go(n, x, y) { if n > 0 { f(x); go(n - 1, y, x) } else { f(x) } } go(2, x, y) }",
                vec![to(&a, of), a.clone(), a.clone()],
            ),
            (
                "fun cross(f, g) { fun make(x) { var y = x + 5; (fun() { f(y) }, fun() { g(y) }) } var (p, _) = make(0); var (_, q) = make(1); p(); q() }",
                vec![to(&int, &unit), to(&int, of)],
            ),
            (
                "fun turns(f, g) { switch for (x <- [5, 6]) { (fun() { f(x) }, fun() { g(x) }) } { case [(p, _), (_, q)] -> p(); q() _ -> f(0); g(0) } }",
                vec![to(&int, &unit), to(&int, of)],
            ),
        ];
        // Recursion that changes its summary is widened, so these reach the code that gives up precision.
        all.extend([
            (
                "fun relay(f, g) { fun go(n, y) { if n > 0 { go(n - 1, y + 1) } else { f(g(y)) } } go(1, 0) }",
                vec![to(of, of), to(&int, of)],
            ),
            (
                "fun hand(k) { fun via(f, g) { fun go(n, y) { if n > 0 { go(n - 1, y + 1) } else { f(g(y)) } } go(1, 0) } via(fun(h) { h(k) }, fun(x) { fun(j) { j(x) } }) }",
                vec![to(&int, of)],
            ),
            (
                "fun unwrap(k) { fun via(f) { fun go(n, y) { if n > 0 { go(n - 1, y + 1) } else { f([fun() { k(y) }]) } } go(1, 0) } via(fun(all) { for (h <- all) { h() } }); k(0) }",
                vec![to(&int, of)],
            ),
        ]);
        match of {
            Type::Xml => all.extend([
                (
                    "fun frames(f, g) { fun go(n) { if n > 0 { f(<p>{href(g(n))} {go(n - 1)}</p>) } else { Text(\"t\") } } go(2) }",
                    vec![to(of, of), to(&int, of)],
                ),
                ("fun boxed(x) { <div>{x}</div> }", vec![Type::Xml]),
                ("fun follow(l) { [l, Text(\"t\")]; get(l) }", vec![Type::Link]),
                ("fun send(l) { fun same(x) { href(x); x } post([s = \"1\"], same(l)) }", vec![Type::Form]),
                ("fun button(target) { <a href={target}>\"go\"</a> }", vec![Type::Link]),
                ("fun later(f, x) { href(f(x)) }", vec![to(&int, of), int.clone()]),
                ("fun login(f) { form([s], switch stringToInt(s) { case Some(x) -> event P(x); f(x) _ -> login(f) }) }", vec![to(&int, of)]),
            ]),
            Type::List(item) => all.push((
                "fun map(f, items) { switch items { case [] -> [] case x :: rest -> f(x) :: map(f, rest) } }",
                vec![to(&a, item), Type::list(a.clone())],
            )),
            _ => {}
        }
        let (definition, parameters) = self.pick(&all);
        let mut pieces = vec![Piece::from(self.helper(definition))];
        for (index, parameter) in parameters.iter().enumerate() {
            pieces.push(if index == 0 { "(" } else { ", " }.into());
            let (size, is_last) = (
                (size - 1) / parameters.len(),
                index + 1 == parameters.len() || parameters[index + 1] == int,
            );
            let pointed = self.one_in(2).then(|| self.callback(parameter, is_last, size)).flatten();
            pieces.push(
                pointed
                    .unwrap_or_else(|| match parameter {
                        Type::Link | Type::Form => self.target(parameter.clone(), size + 1),
                        _ => self.expression(parameter, size),
                    })
                    .into(),
            );
        }
        pieces.push(")".into());
        Node::new(result, pieces)
    }

    /// A function of a number that gives an event about it, or that asserts one if it is the last.
    fn callback(&mut self, of: &Type, is_last: bool, size: usize) -> Option<Node> {
        let Type::Function(parts) = of else { return None };
        if parts[0] != Type::Int || (is_last && self.asserts_left == 0) {
            return None;
        }
        self.asserts_left -= usize::from(is_last);
        self.returning(Some(&parts[1]), |generator| {
            let name = generator.bind(&Type::Int);
            let first = node!(Type::Statement; if is_last { "assert" } else { "event" }, " P(", name, "); ");
            Some(node!(of; "fun(", name, ") { ", first, generator.expression(&parts[1], size), " }"))
        })
    }
}
