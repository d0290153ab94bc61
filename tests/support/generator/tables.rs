//! Values that the checker skims or abandons: long choices, long lists, and code that is hard but inert.

use super::{Generator, Node, Piece, Type, node};

/// Just past what the checker's first pass looks into.
const ENTRIES: usize = 70;

impl Generator {
    /// Binds a variable to such a value, and uses it.
    pub(super) fn table(&mut self) -> Node {
        let (numbers, function) = (Type::list(Type::Int), Type::function(Type::Int, Type::Unit));
        let of = self.pick(&[
            Type::Int,
            Type::Bool,
            Type::option(Type::Int),
            Type::Link,
            numbers.clone(),
            function,
        ]);
        let value = match self.rng.u8(..3) {
            0 => self.knot(&of),
            _ if of == numbers => {
                let items: String = (0..ENTRIES).map(|n| format!(", {}", n % 2)).collect();
                node!(of; "[", self.expression(&Type::Int, 0), items, "]")
            }
            _ => self.long_switch(&of),
        };
        node!(Type::Statement; "var ", self.bind(&of), " = ", value, "; ", self.usage(3))
    }

    fn long_switch(&mut self, of: &Type) -> Node {
        let mut pieces =
            vec![Piece::from("switch "), self.expression(&Type::Int, 0).into(), " { ".into()];
        for key in (0..2 * ENTRIES).rev() {
            pieces.push(format!("case {key} -> ").into());
            pieces.push(match key {
                0 | 1 => self.block(of, 2).into(),
                _ if *of == Type::Bool => "true".into(),
                _ if *of == Type::Int => key.to_string().into(),
                _ if *of == Type::option(Type::Int) => format!("Some({key})").into(),
                _ => "otherwise".into(),
            });
            pieces.push(" ".into());
        }
        let last = self.pick(&["otherwise", "abort(404, <p/>)"]);
        node!(of; "({ var otherwise = ", self.expression(of, 1), "; ", Node::new(Type::Syntax, pieces), "_ -> ", last, " } })")
    }

    /// A call that gives its argument back. With every `a` tested before any `b`, its condition
    /// doubles with each pair.
    fn knot(&mut self, of: &Type) -> Node {
        let flags = |name: &str, test: &str| -> String {
            (0..12).map(|n| format!("var {name}{n} = n {test} {n}; ")).collect()
        };
        let pairs: String = (0..12).map(|n| format!("a{n} && b{n} || ")).collect();
        let knot = format!(
            "fun knot(n, held) {{ {}{} if {pairs}false {{ n }} else {{ 0 }}; held }}",
            flags("a", "=="),
            flags("b", "<")
        );
        node!(of; "({ ", knot, " knot(", self.expression(&Type::Int, 0), ", ", self.expression(of, 3), ") })")
    }
}
