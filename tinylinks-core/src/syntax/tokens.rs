//! The tokens of TinyLinks. They hold nothing of the compiler's.

use smol_str::SmolStr;

pub(super) const KEYWORDS: [&str; 12] = [
    "var", "fun", "if", "else", "switch", "case", "for", "event", "assert", "extern", "true",
    "false",
];

/// The number of the token after `token`, or after its brackets if it opens some.
pub(crate) fn after(tokens: &[Token], token: usize) -> usize {
    match tokens.get(token) {
        Some(Token::Open { close, .. }) => close + 1,
        _ => token + 1,
    }
}

/// The name that a word stands for.
pub(crate) fn unraw(word: &str) -> &str {
    word.strip_prefix("r#").unwrap_or(word)
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Token {
    /// It keeps an `r#` only before a keyword, which that makes a name.
    Name(SmolStr),
    /// `joined` if other punctuation follows with no space between.
    Punct {
        character: char,
        joined: bool,
    },
    /// As it is written, since it may be part of an HTML name. `value` is there if it is an integer.
    Number {
        text: SmolStr,
        value: Option<u128>,
    },
    Str(SmolStr),
    /// A literal that TinyLinks does not have.
    Foreign(SmolStr),
    /// With the number of the token that closes it.
    Open {
        bracket: Bracket,
        close: usize,
    },
    Close(Bracket),
    /// The Rust side of an extern: an expression, the path of a type, or the names after `use`.
    Rust(Mentions),
    /// The Rust block that is an extern's body.
    Body(Mentions),
    End,
}

/// What the compiler needs to know of a piece of Rust. No hash depends on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Mentions {
    /// That of the program or the module that it is in.
    pub transaction: bool,
}

impl Token {
    pub fn of_word(word: SmolStr) -> Token {
        match word.strip_prefix("r#") {
            Some(name) if !KEYWORDS.contains(&name) => Token::Name(name.into()),
            _ => Token::Name(word),
        }
    }

    /// `text` is what is `written`, without any sign.
    pub fn of_literal(written: &SmolStr, text: &str) -> Token {
        let plain = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if let Some(plain) = plain.filter(|plain| !plain.contains('\\')) {
            Token::Str(plain.into())
        } else if text.starts_with(|first: char| first.is_ascii_digit()) {
            Token::Number { text: text.into(), value: integer(text) }
        } else {
            match litrs::StringLit::parse(&**written) {
                Ok(text) if text.suffix().is_empty() => Token::Str(text.value().into()),
                _ => Token::Foreign(written.clone()),
            }
        }
    }

    pub fn is(&self, wanted: char) -> bool {
        matches!(*self, Token::Punct { character, .. } if character == wanted)
    }

    pub fn opens(&self) -> bool {
        matches!(self, Token::Open { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

/// A number too large even for `u128` is `u128::MAX`: it is out of range all the same.
fn integer(text: &str) -> Option<u128> {
    let digits = text.replace('_', "");
    let (radix, digits) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, digits.as_str()),
    };
    let is_integer = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    is_integer.then(|| u128::from_str_radix(digits, radix).unwrap_or(u128::MAX))
}
