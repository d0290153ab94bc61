//! `#[only(…)]` and `#[unguarded]`, which say who may call an extern.

use super::{Parsed, Parser};
use crate::diagnostic::{Mark, Misguarded};
use crate::syntax::ast::{Access, Name, Reason, Type};
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    /// Takes such a mark, whose word is `distance` ahead, and puts it in `access`.
    pub(super) fn access(&mut self, distance: usize, access: &mut Option<Access>) {
        let (start, end) = (self.here(), self.after(self.at + distance - 1));
        self.at += distance;
        let (mark, parsed) = match self.eat_word("only") {
            true => (Mark::Only, self.callers().map(Access::Only)),
            false => (Mark::Unguarded, self.reason().map(Access::Unguarded)),
        };
        let is_whole = std::mem::replace(&mut self.at, end) == end - 1;
        let span = self.since(start);
        self.unhashed.push(span);
        match parsed.filter(|_| is_whole) {
            None => self.note(Misguarded::MarkForm(mark), span),
            Some(_) if access.is_some() => self.note(Misguarded::SecondMark, span),
            parsed => *access = parsed,
        }
    }

    /// A parameter of an extern, and its `#[unguarded]`.
    pub(super) fn marked_parameter(&mut self) -> Parsed<((Name, Type), Option<Reason>)> {
        let mut access = None;
        while self.at_attribute() {
            match self.at_mark(Mark::Unguarded) {
                true => self.access(2, &mut access),
                false => self.refuse_attribute(),
            }
        }
        let reason = if let Some(Access::Unguarded(reason)) = access { Some(reason) } else { None };
        Ok((self.parameter()?, reason))
    }

    fn callers(&mut self) -> Option<Vec<Name>> {
        self.list(Bracket::Round, Self::any_word).ok().filter(|names| !names.is_empty())
    }

    fn reason(&mut self) -> Option<Reason> {
        self.at += 1;
        let (reason, length) = match (self.peek(), self.ahead(1)) {
            (Token::Close(_), _) => (None, 0),
            (Token::Open { bracket: Bracket::Round, .. }, Token::Str(why)) => {
                let length = if self.symbol_ahead(2, ",") { 4 } else { 3 };
                (Some(why.clone()), length)
            }
            _ => return None,
        };
        self.at += length;
        Some(reason)
    }
}
