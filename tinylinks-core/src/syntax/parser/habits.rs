//! Rust's spellings, where they would otherwise get a poor error.

use super::Parser;
use crate::code::Span;
use crate::diagnostic::Habit;
use crate::syntax::spelling::spelling;
use crate::syntax::tokens::{Bracket, Token};

impl Parser<'_> {
    /// Rust's keywords are ordinary names, so each is a habit only where a name could not be.
    pub(super) fn rust_habit(&self, word: &str) -> Option<Habit> {
        let operand_follows = match self.ahead(1) {
            Token::Name(next) => next != "case" && next != "_",
            Token::Number { .. } | Token::Str(_) => true,
            _ => false,
        };
        let brace_after = |token| self.bracket_ahead(self.after(token) - self.at, Bracket::Curly);
        let arms_follow = || {
            let body = self.after(self.at + 1);
            let mut inside = body - self.at..self.after(body) - self.at;
            brace_after(self.at + 1) && inside.any(|distance| self.symbol_ahead(distance, "=>"))
        };
        let is_macro = self.symbol_ahead(1, "!") && matches!(self.ahead(2), Token::Open { .. });
        match word {
            "assert" if is_macro => Some(Habit::AssertMacro),
            "if" | "switch" => (self.word_ahead(1) == Some("let") && self.word_ahead(2).is_some())
                .then_some(Habit::IfLet),
            "return" if !self.binds_return => None,
            _ if is_macro => Some(Habit::Macro(word.into())),
            "struct" if self.at_braced("struct") => Some(Habit::Struct),
            "match" if operand_follows || arms_follow() => Some(Habit::Match),
            "while" if operand_follows => Some(Habit::For),
            "move" if self.symbol_ahead(1, "|") && !self.symbol_ahead(1, "||") => {
                Some(Habit::Closure)
            }
            _ => None,
        }
    }

    /// Reports any `|| B(…)` or `&& B(…)` after the event whose name is at `first`, and goes past it.
    pub(super) fn skip_joined_events(&mut self, first: Span) {
        if !self.at_symbol("||") && !self.at_symbol("&&") {
            return;
        }
        let (operator, is_either) = (self.here(), self.at_symbol("||"));
        let mut events = vec![spelling(self.tokens, self.since(first))];
        let values = spelling(self.tokens, self.since(Span::at(first.first as usize + 1)));
        while (self.at_symbol("||") || self.at_symbol("&&"))
            && self.word_ahead(2).is_some()
            && self.bracket_ahead(3, Bracket::Round)
        {
            let name = Span::at(self.at + 2);
            self.at = self.after(self.at + 3);
            events.push(spelling(self.tokens, self.since(name)));
        }
        if events.len() == 1 {
            return;
        }
        let keyword = match self.tokens[..first.first as usize].last() {
            Some(Token::Name(word)) => word.clone(),
            _ => "requires".into(),
        };
        let habit = if is_either {
            Habit::EitherEvent { keyword, events, values }
        } else {
            Habit::BothEvents { keyword, events }
        };
        self.note(habit, self.since(operator));
    }
}
