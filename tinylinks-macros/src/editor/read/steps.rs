//! What is found in code: each name, in the order in which it comes into play.

use std::collections::HashMap;

use super::outline::{Declaration, Form, Outline};
use super::trees::Word;
use super::types::Type;

/// A longer way to a value is not followed.
const MOST_PROJECTIONS: usize = 32;

pub enum Step<'a> {
    /// Starts a scope.
    Open,
    Close,
    Bind(&'a Word, Value<'a>),
    /// One that is not at the top level. It is seen throughout its scope.
    Function(Declaration<'a>),
    Local(&'a Word),
    /// The name of something that is declared, here or elsewhere.
    Declared(&'a Word, Key),
    /// It has no name while there is only the dot.
    Field(Option<&'a Word>, Value<'a>),
    /// A type, for the names in it.
    Type(Type<'a>),
    /// The word that is being completed.
    Cursor(&'a Word),
}

/// How a value's type follows from one that is written. Most have none.
#[derive(Clone, Default)]
pub struct Value<'a>(pub Option<(Base<'a>, Vec<Projection<'a>>)>);

#[derive(Clone)]
pub enum Base<'a> {
    Written(Type<'a>),
    Local(&'a Word),
    Declared(&'a Word),
}

#[derive(Clone)]
pub enum Projection<'a> {
    Field(&'a Word),
    /// The item of a list, or what a `Some` or an `Ok` holds.
    Inside,
    /// A function that is given one argument.
    Given,
}

impl<'a> Value<'a> {
    pub fn of(base: Base<'a>) -> Self {
        let is_known = !matches!(base, Base::Written(Type::Inferred));
        Value(is_known.then_some((base, Vec::new())))
    }

    pub fn then(&self, next: Projection<'a>) -> Self {
        let known = self.0.as_ref().filter(|known| known.1.len() < MOST_PROJECTIONS);
        Value(known.map(|(base, so_far)| (base.clone(), [&so_far[..], &[next]].concat())))
    }
}

/// What a declaration is found by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Value(String),
    Predicate(String),
    Type(String),
    /// With the name of its enum first.
    Variant(String, String),
    /// A function or a module, as `#[only(…)]` names it.
    Caller(String),
    /// Those of the type with this name.
    Fields(String),
}

impl Declaration<'_> {
    /// `owner` is the enum of a variant.
    pub fn keys(&self, owner: &Word) -> Vec<Key> {
        let name = || self.name.text.clone();
        match self.form {
            Form::Function { .. } => vec![Key::Value(name()), Key::Caller(name())],
            Form::Predicate(_) => vec![Key::Predicate(name())],
            Form::Struct(_) | Form::Enum(_) => vec![Key::Type(name()), Key::Fields(name())],
            Form::Newtype(_) => vec![Key::Type(name()), Key::Fields(name()), Key::Value(name())],
            Form::Variant(_) => vec![Key::Variant(owner.text.clone(), name()), Key::Value(name())],
            _ => vec![Key::Value(name())],
        }
    }
}

/// The declarations that are known.
pub struct Names<'a> {
    pub known: HashMap<Key, Known<'a>>,
    /// Whether there may be more, as there may for a module.
    pub is_open: bool,
}

#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub declaration: &'a Declaration<'a>,
    /// The enum of a variant. For all else, its own name.
    pub owner: &'a Word,
    /// The id of its module, unless that is the one being read.
    pub module: Option<u64>,
}

impl<'a> Names<'a> {
    /// The first to have a key keeps it, but a variant gives way to anything else.
    pub fn of(outlines: &[(&'a Outline<'a>, Option<u64>)], is_open: bool) -> Self {
        let mut all =
            Vec::from_iter(outlines.iter().flat_map(|&(outline, module)| outline.all(module)));
        all.sort_by_key(|each| matches!(each.declaration.form, Form::Variant(_)));
        let mut known = HashMap::new();
        for each in all {
            for key in each.declaration.keys(each.owner) {
                known.entry(key).or_insert(each);
            }
        }
        Names { known, is_open }
    }

    /// Whether a pattern means a variant by this word alone, and not a new variable.
    pub fn is_variant(&self, word: &Word) -> bool {
        match self.known.get(&Key::Value(word.text.clone())) {
            Some(known) => matches!(known.declaration.form, Form::Variant(_)),
            None => self.is_open && word.is_capitalised(),
        }
    }

    /// Whether `owner::` goes on to a variant, and is not an item before a list.
    pub fn is_enum(&self, owner: &Word, next: Option<&Word>) -> bool {
        match self.known.get(&Key::Type(owner.text.clone())) {
            Some(known) => matches!(known.declaration.form, Form::Enum(_)),
            None => {
                self.is_open && owner.is_capitalised() && next.is_some_and(Word::is_capitalised)
            }
        }
    }
}

impl<'a> Outline<'a> {
    /// Its declarations and their variants.
    pub fn all(&'a self, module: Option<u64>) -> impl Iterator<Item = Known<'a>> {
        self.declarations.iter().flat_map(move |outer| {
            let all = [outer].into_iter().chain(outer.variants());
            all.map(move |declaration| Known { declaration, owner: outer.name, module })
        })
    }
}
