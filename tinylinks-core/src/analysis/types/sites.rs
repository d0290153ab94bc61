//! The types of replies, headers and URLs.

use super::inference::{Inference, Typed};
use super::shape::Shape;
use super::store::{Head, Type};
use crate::code::{Http, Operand, ReplyKind, RouteId, Step};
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
            ReplyKind::Abort | ReplyKind::Reply => {
                self.expect_operand(first, Type::INT, Site::Plain);
                self.require(Class::Body, &operands[1]);
            }
            ReplyKind::Redirect => _ = self.require(Class::Destination, first),
            ReplyKind::RedirectAway => self.expect_operand(first, Type::STRING, Site::Plain),
            ReplyKind::Send => self.expect_operand(first, Type::FILE, Site::Plain),
        }
        let any = self.store.variable();
        self.typed(any)
    }

    pub fn http_type(&mut self, operation: Http, operands: &[Operand]) -> Result<Typed, Exhausted> {
        let (takes, gives) = match operation {
            Http::Header => (Type::STRING, self.store.build(Head::Option, [Type::STRING])),
            Http::Here => (Type::UNIT, Type::STRING),
            Http::SetHeader => (Type::STRING, Type::UNIT),
        };
        operands.iter().for_each(|operand| self.expect_operand(operand, takes, Site::Plain));
        self.typed(gives)
    }

    /// A reply takes the place of the program's result, which must then be a page too.
    pub fn check_replying_result(&mut self, result: Typed) {
        let mut steps = self.program.steps();
        if let Some((_, reply)) = steps.find(|(step, _)| matches!(step, Step::Reply { .. })) {
            let page = match self.store.is_variable(result.of) {
                true => self.store.page(Shape::Xml),
                false => self.page_up_to(Shape::Xml),
            };
            self.expect(result, page, Site::Replies(reply));
        }
    }

    pub fn url_type(&mut self, route: RouteId, arguments: &[Operand]) -> Result<Typed, Exhausted> {
        let route = &self.program.routes[route.index()];
        for (argument, &place) in arguments.iter().zip(&route.in_url) {
            let expected = self.store.of_rust(&route.parameters[place].of.rust);
            self.expect_operand(argument, expected, Site::Plain);
        }
        self.typed(Type::STRING)
    }
}
