//! The parts of an extern's parameters that its `requires` names.

use std::collections::BTreeSet;

use crate::code::{Case, Constructor};
use crate::syntax::ast::{
    Clause, Draw, Event, Expr, ExprKind, Extern, Join, Pattern, PatternKind, Suffix,
};
use crate::syntax::variants::Variants;

/// A variable stands for at most this many parts, since each `for` could double them. The rest are not named.
const MOST_PARTS: usize = 64;

/// One step into a value. A path starts with a parameter, as a `Field`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part<'a> {
    Field(&'a str),
    /// Of a tuple.
    Place(usize),
    /// Each value in a list or an option.
    Item,
}

pub(super) type Path<'a> = Vec<Part<'a>>;

/// What an expression or a variable stands for. A clause can draw from a list that it makes itself.
#[derive(Clone, Default)]
struct Meaning<'a> {
    /// It is each of these in turn.
    is: BTreeSet<Path<'a>>,
    /// It is made around these.
    holds: BTreeSet<Path<'a>>,
}

impl<'a> Meaning<'a> {
    fn part(&self, part: Part<'a>) -> Self {
        let is = self.is.iter().map(|path| [path, &[part][..]].concat()).collect();
        Meaning { is, holds: BTreeSet::new() }
    }

    fn all(self) -> impl Iterator<Item = Path<'a>> {
        self.is.into_iter().chain(self.holds)
    }
}

struct Scope<'a> {
    /// Those of a clause, innermost last. Any other name is taken for a parameter.
    variables: Vec<(&'a str, Meaning<'a>)>,
    variants: &'a Variants,
}

pub(super) fn named_parts<'a>(
    declaration: &'a Extern,
    variants: &'a Variants,
) -> BTreeSet<Path<'a>> {
    let mut named = BTreeSet::new();
    for Clause { draws, claim: Event { arguments, .. }, .. } in &declaration.requires {
        let mut scope = Scope { variables: Vec::new(), variants };
        for Draw { pattern, from } in draws {
            scope.bind(pattern, scope.item_of(from));
        }
        named.extend(arguments.iter().flat_map(|argument| scope.meaning(argument).all()));
    }
    named
}

impl<'a> Scope<'a> {
    fn meaning(&self, expr: &'a Expr) -> Meaning<'a> {
        let inner: Vec<&Expr> = match &expr.kind {
            ExprKind::Name(name) => {
                let variable =
                    self.variables.iter().rfind(|each| each.0 == name).map(|each| each.1.clone());
                let parameter =
                    || Meaning { is: [vec![Part::Field(name)]].into(), ..Meaning::default() };
                return variable.unwrap_or_else(parameter);
            }
            ExprKind::Access(first, suffixes) => {
                return suffixes.iter().fold(self.meaning(first), |of, (suffix, _)| match suffix {
                    Suffix::Field(name) => of.part(Part::Field(&name.text)),
                    Suffix::Argument(_) => Meaning::default(),
                });
            }
            ExprKind::Construct(_, fields) => fields.iter().collect(),
            ExprKind::Record(fields) => fields.iter().map(|field| &field.1).collect(),
            ExprKind::Joins(parts, last) => parts.iter().map(|it| &it.0).chain([&**last]).collect(),
            // A variant or a newtype.
            ExprKind::Call(callee, fields) if matches!(&callee.kind, ExprKind::Name(name) if self.variants.is_declared(name)) => {
                fields.iter().map(|field| &field.0).collect()
            }
            _ => Vec::new(),
        };
        let holds = inner.into_iter().flat_map(|each| self.meaning(each).all()).collect();
        Meaning { holds, ..Meaning::default() }
    }

    /// What a `for` draws from `list`.
    fn item_of(&self, list: &'a Expr) -> Meaning<'a> {
        let items: Vec<_> = match &list.kind {
            ExprKind::Construct(Constructor::List | Constructor::Some, items) => {
                items.iter().map(|item| self.meaning(item)).collect()
            }
            ExprKind::Joins(parts, last) => {
                let before = parts.iter().map(|(part, join)| match join {
                    Join::Cons => self.meaning(part),
                    Join::Append => self.item_of(part),
                });
                before.chain([self.item_of(last)]).collect()
            }
            _ => return self.meaning(list).part(Part::Item),
        };
        items.into_iter().fold(Meaning::default(), |mut all, item| {
            all.is.extend(item.is.into_iter().take(MOST_PARTS - all.is.len()));
            all.holds.extend(item.holds.into_iter().take(MOST_PARTS - all.holds.len()));
            all
        })
    }

    fn bind(&mut self, pattern: &'a Pattern, value: Meaning<'a>) {
        match &pattern.kind {
            PatternKind::Name(name) => self.variables.push((name, value)),
            PatternKind::Case(Case::Built(Constructor::Tuple), parts) => {
                for (place, part) in parts.iter().enumerate() {
                    self.bind(part, value.part(Part::Place(place)));
                }
            }
            // A newtype is what it holds.
            PatternKind::Case(_, parts) if let [held] = &parts[..] => self.bind(held, value),
            PatternKind::Record(fields) => {
                for (name, field) in fields {
                    self.bind(field, value.part(Part::Field(&name.text)));
                }
            }
            _ => self
                .variables
                .extend(pattern.names().into_iter().map(|it| (&**it.0, Meaning::default()))),
        }
    }
}
