//! The types of replies and of URLs.

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::Type;
use crate::code::{Operand, ReplyKind, RouteId, Step};
use crate::diagnostic::{Class, Site};
use crate::limits::Exhausted;

impl Inference<'_> {
    /// A reply never gives a value, so it has any type.
    pub fn reply_type(
        &mut self,
        kind: ReplyKind,
        operands: &[Operand],
    ) -> Result<Typed, Exhausted> {
        let first = &operands[0];
        match kind {
            ReplyKind::Abort => {
                self.expect_operand(first, Type::INT, Site::Plain);
                let page = self.page_up_to(Shape::Xml);
                self.expect_operand(&operands[1], page, Site::Plain);
            }
            ReplyKind::Redirect => _ = self.require(Class::Destination, first),
            ReplyKind::RedirectAway => self.expect_operand(first, Type::STRING, Site::Plain),
            ReplyKind::Send => self.expect_operand(first, Type::FILE, Site::Plain),
        }
        let any = self.store.variable();
        self.typed(any)
    }

    /// A reply takes the place of the program's result, which must then be a page too.
    pub fn check_replying_result(&mut self, result: Typed) {
        let functions = self.program.code.functions.iter().zip(&self.program.sources);
        let mut steps = functions.flat_map(|(code, source)| code.steps.iter().zip(&source.spans));
        if let Some((_, &reply)) = steps.find(|(step, _)| matches!(step, Step::Reply { .. })) {
            let page = match self.store.is_variable(result.of) {
                true => self.store.page(Shape::Xml),
                false => self.page_up_to(Shape::Xml),
            };
            self.expect(result, page, Site::Replies(reply));
        }
    }

    pub fn url_type(&mut self, route: RouteId, arguments: &[Operand]) -> Result<Typed, Exhausted> {
        let parameters = &self.program.routes[route.index()].parameters;
        for (argument, parameter) in arguments.iter().zip(parameters) {
            let expected = self.store.of_rust(&parameter.of.rust);
            self.expect_operand(argument, expected, Site::Plain);
        }
        self.typed(Type::STRING)
    }
}
