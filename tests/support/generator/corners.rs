//! Values whose terms look like others, or that the checker merges: flags, rows of `if`s, and closures.

use super::{Generator, Node, Piece, Type, node};

/// A number that the checker knows only by a name.
const OPAQUE: &str = "fun opaque(x) { last_of(range(x, x + 1), 0) }";
const LAST_OF: &str =
    "fun last_of(l, d) { switch l { case [] -> d case x :: r -> last_of(r, x + 0) } }";
const DEEP: &str = "Some(Some(Some(Some(Some(Some(Some(Some(#))))))))";

/// Values made from the number `#`, each with a function that takes it, and some events about its type.
const CAPTURED: [(&str, &str, &str); 7] = [
    ("opaque(#) > 0", "fun(b) { if !b { redirect(\"/\") } }", "event M(true); event M(false); "),
    ("opaque(#) > 0", "fun(b) { if b { event M(b) } }", "event M(false); "),
    ("true", "fun(b) { () }", "event M(true); "),
    ("false", "fun(b) { () }", "event M(false); "),
    ("opaque(#)", "fun(n) { () }", "event M(0); "),
    ("7", "fun(n) { () }", ""),
    (
        "range(0, opaque(#))",
        "fun(l) { switch l { case [] -> () _ -> event M(l) } }",
        "event M([]); ",
    ),
];

impl Generator {
    pub(super) fn corner(&mut self, size: usize) -> Node {
        match self.rng.u8(..9) {
            8 if self.one_in(3) => self.table(),
            0 | 1 => self.row_of_ifs(),
            2 | 3 if self.asserts_left > 0 && !self.has_newtype => self.captures_of_two_types(),
            4 if self.asserts_left > 0 => self.partial_call(),
            _ => {
                let (list, argument) = (self.closures(size.min(4)), self.expression(&Type::Int, 0));
                node!(Type::Statement; "for (each_one <- ", list, ") { each_one(", argument, ") }; ")
            }
        }
    }

    /// Two or three `bool`s.
    fn flags(&mut self) -> Vec<&'static str> {
        let count = self.pick(&[2, 2, 2, 3]);
        (0..count).map(|_| self.pick(&["true", "false"])).collect()
    }

    /// A value that a function or a loop puts beside some flags, and that is then compared or taken out.
    pub(super) fn flagged(&mut self, of: &Type, size: usize) -> Node {
        let flags = self.flags();
        let (written, blanks) = (flags.join(", "), ", _".repeat(flags.len()));
        let is_compared = *of == Type::Bool;
        let inner = if is_compared { &Type::Int } else { of };
        let (whole, pattern) = match self.rng.u8(..3) {
            0 if *inner == Type::Int => {
                self.helpers.insert("enum Flags { Flagged(int, bool, bool) }");
                (
                    format!("Flagged(held, {})", flags[..2].join(", ")),
                    "Flagged(held, _, _)".to_owned(),
                )
            }
            1 => (
                format!("(a = held, b = {}, c = {})", flags[0], flags[1]),
                "(a = held, b = _, c = _)".to_owned(),
            ),
            _ => (format!("(held, {written})"), format!("(held{blanks})")),
        };
        let (value, other) = (self.expression(inner, size / 2), self.expression(inner, 0));
        if is_compared {
            return node!(of; "({ var held = ", other, format!("; (fun(held) {{ {whole} }})("), value, format!(") == {whole} }})"));
        }
        if self.one_in(3) {
            return node!(of; "(switch for (held <- [", value, format!("]) {{ {whole} }} {{ case {pattern} :: _ -> held _ -> "), other, " })");
        }
        node!(of; format!("({{ var {pattern} = (fun(held) {{ {whole} }})("), value, "); held })")
    }

    fn partial_call(&mut self) -> Node {
        self.asserts_left -= 1;
        let (flags, value) = (self.flags()[..2].join(", "), self.expression(&Type::Int, 0));
        let name = self.helper("fun flagged(x, a, b, u) { if a || b { assert P(x) } }");
        node!(Type::Statement; format!("(fun(held) {{ {name}(held, {flags}) }})("), value, ")(()); ")
    }

    /// A list of functions from a number to `()`.
    fn closures(&mut self, size: usize) -> Node {
        let function = Type::function(Type::Int, Type::Unit);
        let (list, (first, second)) = (Type::list(function.clone()), self.split(size));
        match self.rng.u8(..if size == 0 { 3 } else { 9 }) {
            0 => node!(list; "[", self.expression(&function, 1), "]"),
            1 => {
                node!(list; "[", self.expression(&function, 1), ", ", self.expression(&function, 1), "]")
            }
            2 => self.repetition(&list, &function, 3),
            3 | 4 => node!(list; "reverse(", self.closures(size - 1), ")"),
            5 => node!(list; "(", self.closures(first), " ++ ", self.closures(second), ")"),
            6 => {
                node!(list; "(if ", self.expression(&Type::Bool, 1), " { ", self.closures(size - 1), " } else { [] })")
            }
            7 => {
                node!(list; "(", self.expression(&function, 1), " :: ", self.closures(size - 1), ")")
            }
            _ => {
                let flat = self.helper(
                    "fun flat(l) { switch l { case [] -> [] case x :: r -> x ++ flat(r) } }",
                );
                node!(list; flat, "(reverse([", self.closures(size - 1), ", []]))")
            }
        }
    }

    /// A choice between closures of one code, each of which asserts an event about what it has captured.
    fn captures_of_two_types(&mut self) -> Node {
        self.asserts_left -= 1;
        self.helpers.extend([OPAQUE, LAST_OF]);
        let wrapping = self.pick(&["#", "#", DEEP]);
        let (mut events, mut arms) = (String::new(), Vec::<Piece>::new());
        for index in (0..self.rng.usize(2..=3)).rev() {
            let ((value, taker, about), number) =
                (self.pick(&CAPTURED), self.returning(None, |it| it.expression(&Type::Int, 0)));
            let value = wrapping.replace('#', &value.replace('#', &number.to_string()));
            events.push_str(if self.one_in(6) { "" } else { about });
            if index > 0 {
                arms.extend(["if ".into(), self.returning(None, |it| it.comparison(1)).into()]);
            }
            arms.push(
                format!(" {{ hold({value}, {taker}) }}{}", if index > 0 { " else " } else { "" })
                    .into(),
            );
        }
        let pattern = wrapping.replace('#', "held");
        let otherwise = if wrapping == DEEP { "_ -> ()" } else { "" };
        let hold = format!(
            "fun hold(whole, k) {{ fun() {{ switch whole {{ case {pattern} -> k(held); assert M(held) {otherwise} }} }} }}"
        );
        let mut body = node!(Type::Syntax; events, Node::new(Type::Syntax, arms));
        if self.one_in(2) {
            body = node!(Type::Syntax; "if turn > 0 { pick_one(turn - 1) } else { ", body, " }");
        }
        node!(Type::Statement; "({ ", hold, " fun pick_one(turn) { ", body, " } pick_one(", self.expression(&Type::Int, 0), ")() }); ")
    }

    /// A number or a list that each of many `if`s may add to.
    fn row_of_ifs(&mut self) -> Node {
        let of = self.pick(&[Type::Int, Type::list(Type::Int)]);
        let mut pieces =
            vec![Piece::from("var so_far = "), self.expression(&of, 0).into(), "; ".into()];
        for _ in 0..self.rng.usize(3..12) {
            let (condition, item) =
                (self.expression(&Type::Bool, 1), self.expression(&Type::Int, 0));
            let added = if of == Type::Int {
                node!(of; "so_far + ", item)
            } else {
                node!(of; item, " :: so_far")
            };
            let event = if of == Type::Int && self.one_in(2) { "event P(more); " } else { "" };
            let step = node!(Type::Statement; "var so_far = if ", condition, " { var more = ", added, "; ", event, "more } else { so_far }; ");
            pieces.push(step.into());
        }
        pieces.push(format!("var {} = so_far; ", self.bind(&of)).into());
        Node::new(Type::Statement, pieces)
    }
}
