//! A line that is spelled as Rust, in TinyLinks. It goes by tokens alone, and leaves what it does not know.

use std::ops::Range;

use super::methods::{self, Receiver};
use crate::syntax::tokens::{Bracket, Token, after};
use crate::syntax::{ends_value, spelled};

/// Tokens by their numbers.
type Run = Range<usize>;

/// Beyond these, a part is shown as `…`.
const TOKENS_IN_BRACES: usize = 24;
const ARMS: usize = 3;

const LONGEST: usize = 240;

/// `None` if there is nothing to change, or it is too long to read.
pub(super) fn of(tokens: &[Token], line: Run, receiver: Receiver) -> Option<String> {
    let mut translator = Translator { tokens, receiver, has_changed: false };
    let text = translator.text(line);
    (translator.has_changed && text.len() <= LONGEST).then_some(text)
}

struct Translator<'a> {
    tokens: &'a [Token],
    receiver: Receiver,
    has_changed: bool,
}

impl Translator<'_> {
    fn text(&mut self, mut rest: Run) -> String {
        // What has been translated stands in `out` as one name. `operand` is where the last one starts.
        let (mut out, mut operand) = (Vec::new(), 0);
        while let Some(token) = self.tokens.get(rest.start).filter(|_| !rest.is_empty()) {
            let follows_value = out.last().is_some_and(ends_value);
            let goes_on =
                matches!(token, Token::Open { bracket: Bracket::Round, .. }) && follows_value;
            if !(goes_on || token.is('.') || out.last().is_some_and(|last| last.is('.'))) {
                operand = out.len();
            }
            let is_negated = out[..operand].last().is_some_and(|before| before.is('!'));
            let translated = if methods::is_call(self.tokens, rest.start) {
                let call = self.method(&spelled(&out[operand..]), rest.start + 1);
                call.inspect(|_| out.truncate(operand)).map(|(text, next)| {
                    match is_negated && text.contains("= ") {
                        true => (format!("({text})"), next),
                        false => (text, next),
                    }
                })
            } else if follows_value && !matches!(token, Token::Name(_)) {
                None
            } else {
                self.prefixed(rest.clone(), out.last())
            };
            self.has_changed |= translated.is_some();
            rest.start = match (translated, token) {
                (Some((text, next)), _) => {
                    out.extend((!text.is_empty()).then(|| Token::Name(text.into())));
                    next
                }
                (None, &Token::Open { bracket, close }) => {
                    let inside = Token::Name(self.inside(rest.start).into());
                    out.extend([token.clone(), inside, Token::Close(bracket)]);
                    close + 1
                }
                (None, _) => {
                    out.push(token.clone());
                    rest.start + 1
                }
            };
        }
        spelled(&out)
    }

    /// Translates what `run` starts with, and says where that ends.
    fn prefixed(&mut self, run: Run, before: Option<&Token>) -> Option<(String, usize)> {
        let rest = run.start + 1..run.end;
        // As the second half of `&&` or `||` does.
        let is_in_operator =
            matches!(before, Some(Token::Punct { character: '&' | '|', joined: true }));
        match (&self.tokens[run.start], self.word(run.start)) {
            _ if is_in_operator => None,
            (_, "let") => self.binding(rest),
            (_, "match") => self.choice(rest),
            (_, "if") if self.word(rest.start) == "let" => self.if_let(rest.start + 1..rest.end),
            (_, "for") => self.repetition(rest),
            (_, "move") if self.tokens[rest.start].is('|') => Some((String::new(), rest.start)),
            (token, _) if token.is('|') => self.closure(rest),
            (token, _) if token.is('&') || token.is('*') => Some((String::new(), rest.start)),
            _ => None,
        }
    }

    fn word(&self, at: usize) -> &str {
        if let Token::Name(word) = &self.tokens[at] { word } else { "" }
    }

    /// The first token of `run`, outside any brackets there, at which `is_found`.
    fn find(&self, run: &Run, is_found: impl Fn(&[Token]) -> bool) -> Option<usize> {
        let outer = std::iter::successors(Some(run.start), |&at| {
            (at < run.end).then(|| after(self.tokens, at))
        });
        outer.take_while(|&at| at < run.end).find(|&at| is_found(&self.tokens[at..]))
    }

    fn find_symbol(&self, run: &Run, symbol: &str) -> Option<usize> {
        self.find(run, |tokens| symbol.chars().zip(tokens).all(|(wanted, token)| token.is(wanted)))
    }

    fn find_braces(&self, run: &Run) -> Option<usize> {
        self.find(run, |tokens| matches!(tokens[0], Token::Open { bracket: Bracket::Curly, .. }))
    }

    fn within(&self, open: usize) -> Run {
        open + 1..after(self.tokens, open) - 1
    }

    fn inside(&mut self, open: usize) -> String {
        let inside = self.within(open);
        let is_block = matches!(self.tokens[open], Token::Open { bracket: Bracket::Curly, .. });
        if is_block && inside.len() > TOKENS_IN_BRACES {
            "…".to_owned()
        } else {
            self.text(inside)
        }
    }

    fn separated(&self, mut run: Run) -> Vec<Run> {
        let mut parts = Vec::new();
        while !run.is_empty() {
            // The commas between a closure's bars part nothing.
            let bars = self
                .find_symbol(&(run.start..run.end.min(run.start + 2)), "|")
                .filter(|&bar| bar == run.start || self.word(run.start) == "move");
            let from = bars
                .and_then(|bar| self.find_symbol(&(bar + 1..run.end), "|"))
                .unwrap_or(run.start);
            let end = self.find_symbol(&(from..run.end), ",").unwrap_or(run.end);
            parts.push(run.start..end);
            run.start = end + 1;
        }
        parts
    }

    /// With no `mut`, and no type, which would be Rust's.
    fn binder(&mut self, run: Run) -> String {
        let start = run.start + usize::from(self.word(run.start) == "mut");
        let is_colon = |tokens: &[Token]| matches!(tokens, [before, colon, next, ..] if !before.is(':') && colon.is(':') && !next.is(':'));
        let end = self
            .find(&run, |tokens| tokens[0].is(':'))
            .filter(|&at| is_colon(&self.tokens[at - 1..]));
        self.text(start..end.unwrap_or(run.end))
    }

    fn method(&mut self, receiver: &str, name: usize) -> Option<(String, usize)> {
        let arguments = Vec::from_iter(
            self.separated(self.within(name + 1)).into_iter().map(|each| self.text(each)),
        );
        let call =
            methods::call(self.word(name), receiver, &arguments, self.receiver, self.tokens)?;
        Some((call, after(self.tokens, name + 1)))
    }

    fn binding(&mut self, run: Run) -> Option<(String, usize)> {
        let sign = self.find_symbol(&run, "=")?;
        Some((format!("var {}", self.binder(run.start..sign)), sign))
    }

    fn closure(&mut self, run: Run) -> Option<(String, usize)> {
        let bar = self.find_symbol(&run, "|")?;
        let parameters = Vec::from_iter(
            self.separated(run.start..bar).into_iter().map(|each| self.binder(each)),
        );
        let ends = |tokens: &[Token]| tokens[0].is(',') || tokens[0].is(';');
        let body = bar + 1..self.find(&(bar + 1..run.end), ends).unwrap_or(run.end);
        Some((
            format!("fun({}) {{ {} }}", parameters.join(", "), self.body(body.clone())),
            body.end,
        ))
    }

    /// Without braces of its own.
    fn body(&mut self, run: Run) -> String {
        let is_block =
            self.find_braces(&run) == Some(run.start) && after(self.tokens, run.start) == run.end;
        if is_block { self.inside(run.start) } else { self.text(run) }
    }

    fn choice(&mut self, run: Run) -> Option<(String, usize)> {
        let open = self.find_braces(&run)?;
        let (mut rest, mut arms) = (self.within(open), Vec::new());
        while !rest.is_empty() && arms.len() < ARMS {
            let arrow = self.find_symbol(&rest, "=>")?;
            let body = arrow + 2..rest.end;
            let end = match self.find_braces(&body) {
                Some(open) if open == body.start => after(self.tokens, open),
                _ => self.find_symbol(&body, ",").unwrap_or(rest.end),
            };
            arms.push(self.arm(rest.start..arrow, body.start..end));
            rest.start = end + usize::from(self.tokens[end].is(','));
        }
        arms.extend((!rest.is_empty()).then(|| "…".to_owned()));
        Some((
            format!("switch {} {{ {} }}", self.text(run.start..open), arms.join(" ")),
            after(self.tokens, open),
        ))
    }

    fn arm(&mut self, pattern: Run, body: Run) -> String {
        let keyword = if self.word(pattern.start) == "_" { "" } else { "case " };
        format!("{keyword}{} -> {}", self.text(pattern), self.body(body))
    }

    fn if_let(&mut self, run: Run) -> Option<(String, usize)> {
        let sign = self.find_symbol(&run, "=")?;
        let open = self.find_braces(&(sign..run.end))?;
        let end = after(self.tokens, open);
        let arm = self.arm(run.start..sign, open..end);
        let (otherwise, end) = match self.word(end) {
            "else" if self.tokens[end + 1].opens() => {
                (self.inside(end + 1), after(self.tokens, end + 1))
            }
            "else" => (self.text(end + 1..run.end), run.end),
            _ => ("()".to_owned(), end),
        };
        Some((format!("switch {} {{ {arm} _ -> {otherwise} }}", self.text(sign + 1..open)), end))
    }

    fn repetition(&mut self, run: Run) -> Option<(String, usize)> {
        let open = self.find_braces(&run)?;
        // `for (x in list)` has all in one pair of brackets.
        let head = if after(self.tokens, run.start) == open {
            self.within(run.start)
        } else {
            run.start..open
        };
        let word =
            self.find(&head, |tokens| matches!(&tokens[0], Token::Name(word) if word == "in"))?;
        let list = word + 1..head.end;
        let list = match self.find_symbol(&list, "..") {
            Some(dots) if self.tokens[dots + 2].is('=') => {
                format!(
                    "range({}, {} + 1)",
                    self.text(list.start..dots),
                    self.text(dots + 3..list.end)
                )
            }
            Some(dots) => {
                format!("range({}, {})", self.text(list.start..dots), self.text(dots + 2..list.end))
            }
            None => self.text(list),
        };
        Some((format!("for ({} <- {list})", self.text(head.start..word)), open))
    }
}
