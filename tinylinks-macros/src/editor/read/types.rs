//! Types as they are written, and the lists that give names their types.

use super::trees::{Tree, Word, attributes, listed, until};

/// How many angle brackets deep a type is read.
const DEEPEST: usize = 16;

#[derive(Clone)]
pub enum Type<'a> {
    /// Not written, or not yet.
    Inferred,
    Named(&'a Word, Vec<Type<'a>>),
    List(Box<Type<'a>>),
    Tuple(Vec<Type<'a>>),
    Record(Vec<Typed<'a>>),
}

/// A parameter, a label, a field, or what a `var` binds.
#[derive(Clone)]
pub struct Typed<'a> {
    pub pattern: &'a [Tree],
    pub of: Type<'a>,
    pub attributes: Vec<&'a [Tree]>,
}

impl<'a> Type<'a> {
    /// The one that `trees` start with.
    pub fn of(trees: &'a [Tree]) -> Type<'a> {
        Type::within(trees, 0)
    }

    fn within(trees: &'a [Tree], depth: usize) -> Type<'a> {
        let each = |list| Vec::from_iter(listed(list).map(|part| Type::within(part, depth + 1)));
        match trees {
            _ if depth > DEEPEST => Type::Inferred,
            [Tree::Word(name), Tree::Mark('<'), arguments @ ..] => {
                let inside = arguments.split_last().filter(|(last, _)| last.is('>'));
                Type::Named(name, each(inside.map_or(arguments, |split| split.1)))
            }
            [Tree::Word(name), ..] => Type::Named(name, Vec::new()),
            [Tree::Square(item), ..] => Type::List(Box::new(Type::within(item, depth + 1))),
            [Tree::Round(fields), ..] if fields.iter().any(|tree| tree.is(':')) => {
                Type::Record(Typed::all(fields))
            }
            [Tree::Round(parts), ..] => match each(parts) {
                mut one if one.len() == 1 => one.remove(0),
                parts => Type::Tuple(parts),
            },
            _ => Type::Inferred,
        }
    }

    /// Itself, and all that it is made of.
    pub fn walk(&self) -> Vec<&Type<'a>> {
        let parts = match self {
            Type::Inferred => Vec::new(),
            Type::Named(_, parts) | Type::Tuple(parts) => parts.iter().collect(),
            Type::List(item) => vec![&**item],
            Type::Record(fields) => fields.iter().map(|field| &field.of).collect(),
        };
        [self].into_iter().chain(parts.into_iter().flat_map(Type::walk)).collect()
    }
}

impl<'a> Typed<'a> {
    pub fn all(list: &'a [Tree]) -> Vec<Typed<'a>> {
        listed(list).map(Typed::of).collect()
    }

    pub fn of(trees: &'a [Tree]) -> Typed<'a> {
        let (attributes, trees) = attributes(trees);
        let trees = match trees {
            [Tree::Literal(_), word, rest @ ..] if word.keyword() == "as" => rest,
            [word, Tree::Word(_), ..] if word.keyword() == "pub" => &trees[1..],
            _ => trees,
        };
        // A pattern has its colons in pairs.
        let mut colon = 0;
        while let (pattern, [_, Tree::Mark(':'), ..]) = until(&trees[colon..], |it| it[0].is(':')) {
            colon += pattern.len() + 2;
        }
        colon += until(&trees[colon..], |it| it[0].is(':')).0.len();
        let of = trees.get(colon + 1..).map_or(Type::Inferred, Type::of);
        Typed { pattern: &trees[..colon], of, attributes }
    }

    pub fn name(&self) -> Option<&'a Word> {
        if let [Tree::Word(name)] = self.pattern { Some(name) } else { None }
    }
}
