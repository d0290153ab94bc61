//! The built-in functions that are written in TinyLinks, so that the checker needs no rule for them.

use super::ast::{Function, Name};
use super::parser;
use super::tokens::{Bracket, Token};
use crate::code::Span;

/// A built-in function. Its source declares it first, and then any helper.
pub(crate) struct Prelude {
    pub name: &'static str,
    source: &'static str,
}

pub(crate) static PRELUDE: [Prelude; 14] = [
    // No program can name it. It is a loop that a `return` may leave.
    Prelude {
        name: "for",
        source: "fun turns(turn, items) {
            switch items {
                case [] -> Ok([])
                case item :: rest -> switch turn(item) {
                    case Err(result) -> Err(result)
                    case Ok(value) -> switch turns(turn, rest) {
                        case Err(result) -> Err(result)
                        case Ok(values) -> Ok(value :: values)
                    }
                }
            }
        }",
    },
    Prelude {
        name: "filter",
        source: "fun filter(f, items) {
            switch items {
                case [] -> []
                case item :: rest -> if f(item) { item :: filter(f, rest) } else { filter(f, rest) }
            }
        }",
    },
    Prelude {
        name: "find",
        source: "fun find(f, items) {
            switch items {
                case [] -> None
                case item :: rest -> if f(item) { Some(item) } else { find(f, rest) }
            }
        }",
    },
    Prelude {
        name: "all",
        source: "fun all(f, items) {
            switch items {
                case [] -> true
                case item :: rest -> if f(item) { all(f, rest) } else { false }
            }
        }",
    },
    Prelude {
        name: "any",
        source: "fun any(f, items) {
            switch items {
                case [] -> false
                case item :: rest -> if f(item) { true } else { any(f, rest) }
            }
        }",
    },
    Prelude {
        name: "fold",
        source: "fun fold(f, start, items) {
            switch items { case [] -> start case item :: rest -> fold(f, f(start, item), rest) }
        }",
    },
    Prelude {
        name: "reverse",
        source: "fun reverse(items) { onto([], items) }
        fun onto(done, items) {
            switch items { case [] -> done case item :: rest -> onto(item :: done, rest) }
        }",
    },
    Prelude { name: "map", source: "fun map(f, items) { for (item <- items) { f(item) } }" },
    Prelude {
        name: "filterMap",
        source: "fun filterMap(f, items) {
            switch items {
                case [] -> []
                case item :: rest ->
                    switch f(item) { case Some(kept) -> kept :: filterMap(f, rest) case None -> filterMap(f, rest) }
            }
        }",
    },
    Prelude {
        name: "zip",
        source: "fun zip(firsts, seconds) {
            switch (firsts, seconds) {
                case (first :: firsts, second :: seconds) -> (first, second) :: zip(firsts, seconds)
                _ -> []
            }
        }",
    },
    Prelude {
        name: "take",
        source: "fun take(n, items) {
            switch items { case item :: rest if n > 0 -> item :: take(n - 1, rest) _ -> [] }
        }",
    },
    Prelude {
        name: "drop",
        source: "fun drop(n, items) {
            switch items { case _ :: rest if n > 0 -> drop(n - 1, rest) _ -> items }
        }",
    },
    Prelude {
        name: "sortBy",
        source: "fun sortBy(key, items) {
            for ((_, item) <- sorted(length(items), for (item <- items) { (key(item), item) })) { item }
        }
        fun sorted(n, pairs) {
            if n < 2 { take(n, pairs) }
            else { merged(sorted(n / 2, pairs), sorted(n - n / 2, drop(n / 2, pairs))) }
        }
        fun merged(earlier, later) {
            switch (earlier, later) {
                case ([], _) -> later
                case (_, []) -> earlier
                case ((a, x) :: xs, (b, y) :: ys) ->
                    if b < a { (b, y) :: merged(earlier, ys) } else { (a, x) :: merged(xs, later) }
            }
        }",
    },
    Prelude {
        name: "unwrapOr",
        source: "fun unwrapOr(default, option) { switch option { case Some(it) -> it case None -> default } }",
    },
];

/// The first item that is equal, for `contains`.
pub(crate) static EQUAL_ITEM: Prelude = Prelude {
    name: "contains",
    source: "fun contains(wanted, items) {
        switch items {
            case [] -> None
            case item :: rest -> if item == wanted { Some(item) } else { contains(wanted, rest) }
        }
    }",
};

impl Prelude {
    pub fn arity(&self) -> usize {
        self.source.chars().take_while(|&each| each != ')').filter(|&each| each == ',').count() + 1
    }

    /// Its declarations, with every part of them placed at `mention`.
    pub fn declarations(&self, mention: Span) -> Vec<(Name, Function)> {
        parser::declarations_at(&tokens(self.source), mention)
    }
}

/// Rust's lexer cannot be used off the compiler's thread, and the prelude's only literals are small numbers.
fn tokens(source: &str) -> Vec<Token> {
    let (mut tokens, mut opened, mut rest) = (Vec::new(), Vec::new(), source);
    while let Some(character) = rest.chars().next() {
        let word =
            rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len());
        let (text, after) = rest.split_at(word.max(1));
        let mut brackets = [Bracket::Round, Bracket::Square, Bracket::Curly].into_iter();
        match brackets.find(|each| each.opening() == text || each.closing() == text) {
            Some(bracket) if bracket.opening() == text => {
                opened.push(tokens.len());
                tokens.push(Token::End);
            }
            Some(bracket) => {
                let open = opened.pop().unwrap_or_default();
                tokens[open] = Token::Open { bracket, close: tokens.len() };
                tokens.push(Token::Close(bracket));
            }
            None if let Ok(value) = text.parse() => {
                tokens.push(Token::Number { text: text.into(), value: Some(value) })
            }
            None if word > 0 => tokens.push(Token::Name(text.into())),
            None if character.is_whitespace() => {}
            None => tokens.push(Token::Punct { character, joined: true }),
        }
        rest = after;
    }
    tokens
}
