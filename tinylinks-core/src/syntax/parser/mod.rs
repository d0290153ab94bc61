//! A recursive-descent parser over the flat row of tokens.
//!
//! An error ends the statement that it is in, and parsing goes on with the
//! next. This file is the cursor; each of the others is one part of the grammar.

mod access;
mod attributes;
mod clauses;
mod constants;
mod declarations;
mod exits;
mod expression;
mod externs;
mod habits;
mod markup;
mod modules;
mod pattern;
mod predicates;
mod primary;
mod records;
mod routes;
mod statement;
mod types;

use std::collections::HashMap;
use std::ops::Range;

use smol_str::SmolStr;

use super::ast::{
    Access, Extern, Function, Name, Predicate, Program, Route, Transaction, TypeDeclaration,
};
use super::tokens::{Bracket, KEYWORDS, Token, after, unraw};
use super::variants::Variants;
use crate::code::Span;
use crate::diagnostic::{Expected, Limit, Problem, Report, Syntax};
use crate::limits::NESTING_WITH_ROOM;

type Parsed<T> = Result<T, Report>;

/// The program, with a stand-in for each part that has an error, and those
/// errors. Only a program that nests too deep gives no tree at all.
pub(crate) fn parse(tokens: &[Token]) -> Parsed<(Program, Vec<Report>)> {
    let mut parser = Parser { tokens, ..Parser::default() };
    let program = parser.program()?;
    Ok((program, parser.reports))
}

/// A module with no program. Without the enums of the others, only its declarations can be trusted.
pub(crate) fn parse_open(tokens: &[Token]) -> Parsed<(Program, Vec<Report>)> {
    let mut parser = Parser { tokens, is_open: true, ..Parser::default() };
    Ok((parser.program()?, parser.reports))
}

/// The `fun`s that `tokens` start with, as if each of their parts were written at `place`.
pub(super) fn declarations_at(tokens: &[Token], place: Span) -> Vec<(Name, Function)> {
    let mut parser =
        Parser { tokens, place: Some(place), variants: Variants::of_result(), ..Parser::default() };
    std::iter::from_fn(|| parser.declaration().ok()).collect()
}

#[derive(Default)]
struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    /// What stands for every span, if the tokens are not the program's own.
    place: Option<Span>,
    /// The depths of what nests without brackets, by [`Nest`].
    depths: [usize; 3],
    /// The `return`s so far of the body that is being parsed, if one may stand here.
    exits: Option<Vec<u32>>,
    /// Whether the program has given that word a meaning of its own here.
    binds_return: bool,
    inspects_xml: bool,
    is_open: bool,
    has_modules: bool,
    /// The mark at the start of the module, or the program, that is being parsed.
    module_access: Option<Access>,
    unhashed: Vec<Span>,
    externs: Vec<Extern>,
    handles: Vec<u32>,
    transactions: Vec<Transaction>,
    types: Vec<TypeDeclaration>,
    predicates: Vec<Predicate>,
    constants: Vec<(Name, Function)>,
    routes: Vec<Route>,
    uses: Vec<Span>,
    variants: Variants,
    /// Where each enum that was parsed ahead of the rest starts, and where it ends.
    enum_ends: HashMap<usize, usize>,
    /// The built-in forms whose names have been taken, in error, for functions.
    shadowed: Vec<SmolStr>,
    reports: Vec<Report>,
    /// The tokens of the statements that had errors.
    skipped: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
enum Nest {
    Tag,
    Prefix,
    /// What follows a `var` with an `else`.
    Rest,
}

impl<'a> Parser<'a> {
    fn ahead(&self, distance: usize) -> &'a Token {
        self.tokens.get(self.at + distance).unwrap_or(&Token::End)
    }

    fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    fn here(&self) -> Span {
        self.place.unwrap_or(Span::at(self.at))
    }

    fn previous(&self) -> Span {
        self.place.unwrap_or(Span::at(self.at.saturating_sub(1)))
    }

    /// From `start` to the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.previous())
    }

    /// Whether the enclosing brackets, or the program, end here.
    fn at_end(&self) -> bool {
        matches!(self.peek(), Token::Close(_) | Token::End)
    }

    fn word_ahead(&self, distance: usize) -> Option<&'a str> {
        match self.ahead(distance) {
            Token::Name(name) => Some(name),
            _ => None,
        }
    }

    fn at_word(&self, word: &str) -> bool {
        self.word_ahead(0) == Some(word)
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        self.at += usize::from(found);
        found
    }

    fn symbol_ahead(&self, distance: usize, symbol: &str) -> bool {
        // A macro's body, and rust-analyzer, forget that `++` is joined. Two can mean nothing else.
        let is_last = |index| index + 1 == symbol.len() || symbol == "++";
        symbol.chars().enumerate().all(|(index, wanted)| {
            matches!(*self.ahead(distance + index), Token::Punct { character, joined } if character == wanted && (joined || is_last(index)))
        })
    }

    fn at_symbol(&self, symbol: &str) -> bool {
        self.symbol_ahead(0, symbol)
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.at_symbol(symbol);
        self.at += if found { symbol.len() } else { 0 };
        found
    }

    fn expect(&mut self, symbol: &'static str) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(Expected::Symbol(symbol))) }
    }

    /// Whether a word and then `symbol` are there, and no more of an operator: `a =` but not `a ==`.
    fn labelled_ahead(&self, distance: usize, symbol: &str) -> bool {
        self.word_ahead(distance).is_some()
            && self.symbol_ahead(distance + 1, symbol)
            && !["==", "=>", "::"].iter().any(|longer| self.symbol_ahead(distance + 1, longer))
    }

    fn bracket_ahead(&self, distance: usize, wanted: Bracket) -> bool {
        matches!(self.ahead(distance), Token::Open { bracket, .. } if *bracket == wanted)
    }

    fn at_bracket(&self, bracket: Bracket) -> bool {
        self.bracket_ahead(0, bracket)
    }

    fn after(&self, token: usize) -> usize {
        after(self.tokens, token)
    }

    fn within<T>(
        &mut self,
        bracket: Bracket,
        inner: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if !self.at_bracket(bracket) {
            return Err(self.expected(Expected::Symbol(bracket.opening())));
        }
        self.at += 1;
        let parsed = inner(self)?;
        if !self.at_end() {
            return Err(self.expected(Expected::CommaOr(bracket.closing())));
        }
        self.at += 1;
        Ok(parsed)
    }

    /// Items in brackets, with commas between them and perhaps after.
    fn list<T>(&mut self, bracket: Bracket, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.within(bracket, |parser| {
            let mut items = Vec::new();
            while !parser.at_end() {
                items.push(item(parser)?);
                if !parser.eat(",") {
                    break;
                }
            }
            Ok(items)
        })
    }

    fn nested<T>(&mut self, nest: Nest, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depths[nest as usize] >= NESTING_WITH_ROOM {
            return Err(Report::new(Limit::Nesting, self.here()));
        }
        self.depths[nest as usize] += 1;
        let parsed = inner(self);
        self.depths[nest as usize] -= 1;
        parsed
    }

    fn name(&mut self) -> Parsed<Name> {
        match self.peek() {
            Token::Name(text) if KEYWORDS.contains(&text.as_str()) || is_constructor(text) => {
                Err(Report::new(Syntax::Reserved(text.clone()), self.here()))
            }
            _ => self.any_word().inspect(|name| self.binds_return |= name.text == "return"),
        }
    }

    fn function_name(&mut self) -> Parsed<Name> {
        let name = self.name()?;
        if matches!(name.text.as_str(), "get" | "post" | "href" | "form") {
            // Its calls would each be an error too, and this is the one to fix.
            self.shadowed.push(name.text.clone());
            self.note(Syntax::BuiltInName(name.text.clone()), name.span);
        }
        Ok(name)
    }

    fn any_word(&mut self) -> Parsed<Name> {
        let Token::Name(text) = self.peek() else { return Err(self.expected(Expected::Name)) };
        self.at += 1;
        Ok(Name { text: unraw(text).into(), span: self.previous() })
    }

    fn expected(&self, expected: Expected) -> Report {
        let problem = match self.peek() {
            Token::Foreign(text) => Syntax::ForeignLiteral(text.clone()),
            found => Syntax::Unexpected { expected, found: found.text() },
        };
        Report::new(problem, self.here())
    }

    /// Records an error after which the meaning is still clear.
    fn note(&mut self, problem: impl Into<Problem>, span: Span) {
        self.reports.push(Report::new(problem, span));
    }
}

fn is_constructor(name: &str) -> bool {
    primary::constructor(name).is_some()
}
