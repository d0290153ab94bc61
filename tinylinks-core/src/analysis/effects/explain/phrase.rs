//! A term as it would be written. What has no spelling in TinyLinks has none here.

use crate::analysis::effects::terms::{Tag, Term, TermKind, Terms};
use crate::code::{Binary, Unary};

/// Text, with gaps for the names that each notation gives in its own way.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Phrase(pub Vec<Word>);

#[derive(Clone, PartialEq)]
pub(crate) enum Word {
    Text(String),
    /// Of the function that has so many others around it in the type.
    Parameter(usize),
    Result,
}

impl From<&str> for Phrase {
    fn from(text: &str) -> Self {
        Phrase(vec![Word::Text(text.to_owned())])
    }
}

impl Phrase {
    pub fn around(
        before: &str,
        inner: impl IntoIterator<Item = Phrase>,
        between: &str,
        after: &str,
    ) -> Phrase {
        let mut words = Phrase::from(before).0;
        for (index, phrase) in inner.into_iter().enumerate() {
            words.extend((index > 0).then(|| Word::Text(between.to_owned())));
            words.extend(phrase.0);
        }
        words.push(Word::Text(after.to_owned()));
        Phrase(words)
    }

    pub fn text(&self, parameters: &[String], result: &str) -> String {
        let words = self.0.iter().map(|word| match word {
            Word::Text(text) => text,
            Word::Parameter(depth) => parameters.get(*depth).map_or("_", String::as_str),
            Word::Result => result,
        });
        words.collect()
    }
}

/// Nobody reads a longer one.
const LONGEST: u32 = 200;

/// What a term is called, if that is not how it is built. `Some(None)` if it is not to be spelt at all.
pub(super) type Called<'a> = dyn Fn(Term) -> Option<Option<Phrase>> + 'a;

pub(super) fn phrase(terms: &Terms, term: Term, called: &Called) -> Option<Phrase> {
    if let Some(name) = called(term) {
        return name;
    }
    if terms.measure(term).size > LONGEST {
        return None;
    }
    let each = |parts: &[Term]| {
        parts.iter().map(|&part| phrase(terms, part, called)).collect::<Option<Vec<_>>>()
    };
    let parts = || each(terms.parts(term));
    let call = |name: &str| Some(Phrase::around(&format!("{name}("), parts()?, ", ", ")"));
    let infix = |symbol: &str| {
        let operands = terms.parts(term).iter().zip(parts()?).map(|(&operand, phrase)| {
            let is_bare = called(operand).is_some()
                || !matches!(terms.kind(operand), TermKind::Binary(_) | TermKind::Append { .. });
            if is_bare { phrase } else { Phrase::around("(", [phrase], "", ")") }
        });
        Some(Phrase::around("", operands, &format!(" {symbol} "), ""))
    };
    match terms.kind(term) {
        TermKind::Bool(truth) => Some(truth.to_string().as_str().into()),
        TermKind::Unit => Some("()".into()),
        TermKind::Int(number) => Some(number.to_string().as_str().into()),
        TermKind::Text(text) => Some(format!("{:?}", terms.text_of(text).as_str()).as_str().into()),
        TermKind::Built(Tag::Tuple(_)) => call(""),
        TermKind::Built(Tag::Cons | Tag::Nil) => {
            let (items, rest) = terms.spine(term);
            match terms.kind(rest) {
                TermKind::Built(Tag::Nil) => Some(Phrase::around("[", each(&items)?, ", ", "]")),
                _ => Some(Phrase::around("", each(&[&items[..], &[rest]].concat())?, " :: ", "")),
            }
        }
        TermKind::Built(Tag::Record(id)) => {
            let fields =
                terms.code.record_fields(id).iter().zip(parts()?).map(|(&field, value)| {
                    Phrase::around(&format!("{} = ", terms.code.field_name(field)), [value], "", "")
                });
            Some(Phrase::around("(", fields, ", ", ")"))
        }
        TermKind::Built(tag) if terms.parts(term).is_empty() => Some(name_of(terms, tag).into()),
        TermKind::Built(tag) => call(name_of(terms, tag)),
        TermKind::Field(field) => {
            Some(Phrase::around("", parts()?, "", &format!(".{}", terms.code.field_name(field))))
        }
        TermKind::Append { .. } => infix("++"),
        TermKind::Equal => infix("=="),
        TermKind::Less => infix("<"),
        TermKind::Binary(Binary::Add) => infix("+"),
        TermKind::Binary(Binary::Subtract) => infix("-"),
        TermKind::Binary(Binary::Multiply) => infix("*"),
        TermKind::Binary(Binary::Divide) => infix("/"),
        TermKind::Binary(Binary::Remainder) => infix("%"),
        TermKind::Unary(Unary::Length) => call("length"),
        _ => None,
    }
}

/// The pattern that a value with the `tag` matches.
pub(super) fn name_of<'a>(terms: &Terms<'a>, tag: Tag) -> &'a str {
    match tag {
        Tag::Some => "Some",
        Tag::None => "None",
        Tag::Nil => "[]",
        Tag::Cons => "_ :: _",
        Tag::Variant(id) => terms.code.variant_name(id),
        Tag::Tuple(_) | Tag::Record(_) => "_",
    }
}
