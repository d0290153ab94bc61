//! Statements that may leave their function, link or form early.

use super::{Generator, Node, Piece, Type, node};

impl Generator {
    /// `inner` is in a body that gives `result`. With none, it can have no `return`.
    pub(super) fn returning<T>(
        &mut self,
        result: Option<&Type>,
        inner: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.returns, result.cloned());
        let made = self.scoped(inner);
        self.returns = outer;
        made
    }

    /// `None` if no `return` may stand here.
    pub(super) fn exit(&mut self, size: usize) -> Option<Node> {
        let (statement, result) = (&Type::Statement, self.returns.clone()?);
        Some(match self.rng.u8(..4) {
            0 => {
                let (pattern, of) = self.pick(&[
                    ("Some(#)", Type::option(Type::Int)),
                    ("# :: _", Type::list(Type::Int)),
                    ("Member(#) | Staff(#)", Type::Role),
                    ("Ok(#)", Type::Result(Box::new(Type::Int))),
                ]);
                let (value, otherwise) = (self.expression(&of, size + 1), self.leaving(&result));
                let pattern = pattern.replace('#', self.bind(&Type::Int));
                node!(statement; "var ", pattern, " = (", value, ") else ", otherwise, "; ")
            }
            1 => {
                let list = self.expression(&Type::list(Type::Int), size / 2);
                self.scoped(|generator| {
                    let item = generator.bind(&Type::Int);
                    let (exit, event) =
                        (generator.exit_if(&result, size / 2), generator.annotation());
                    let [first, second] =
                        if generator.one_in(3) { [event, exit] } else { [exit, event] };
                    node!(statement; "for (", item, " <- ", list, ") { ", first, second, "}; ")
                })
            }
            _ => self.exit_if(&result, size),
        })
    }

    fn exit_if(&mut self, result: &Type, size: usize) -> Node {
        let condition = self.expression(&Type::Bool, size + 1);
        node!(Type::Statement; "if ", condition, " ", self.leaving(result), "; ")
    }

    fn leaving(&mut self, result: &Type) -> Node {
        let before = if self.one_in(3) { self.annotation() } else { node!(Type::Statement; "") };
        node!(Type::Syntax; "{ ", before, "return ", self.expression(result, 1), " }")
    }
}
