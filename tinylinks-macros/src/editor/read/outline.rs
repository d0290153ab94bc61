//! The declarations of a program or a module.

use super::trees::{Tree, Word, attributes, listed, until};
use super::types::{Type, Typed};

#[derive(Default)]
pub struct Outline<'a> {
    pub declarations: Vec<Declaration<'a>>,
    /// The path of all that is taken in by `use`.
    pub uses: Vec<Vec<&'a Word>>,
    /// The rest. The functions after a program's first `var` are among them, since they can see it.
    pub statements: Vec<Tree>,
}

pub struct Declaration<'a> {
    pub name: &'a Word,
    pub form: Form<'a>,
    /// Doc comments are among them.
    pub attributes: Vec<&'a [Tree]>,
    /// All of it but its attributes, and its code or its Rust.
    pub signature: &'a [Tree],
}

pub enum Form<'a> {
    Function {
        parameters: Vec<Typed<'a>>,
        body: &'a [Tree],
    },
    Extern {
        parameters: Vec<Typed<'a>>,
        result: Type<'a>,
        clauses: &'a [Tree],
    },
    /// `extern var`
    Variable(Type<'a>),
    Constant(&'a [Tree]),
    Predicate(Vec<Typed<'a>>),
    /// An `extern type` is one with no fields.
    Struct(Vec<Typed<'a>>),
    Newtype(Type<'a>),
    /// Each is a [`Form::Variant`].
    Enum(Vec<Declaration<'a>>),
    Variant(Vec<Type<'a>>),
}

impl<'a> Outline<'a> {
    pub fn of_program(trees: &'a [Tree]) -> Self {
        Outline::of(trees, true)
    }

    pub fn of_module(trees: &'a [Tree]) -> Self {
        Outline::of(trees, false)
    }

    fn of(mut trees: &'a [Tree], has_variables: bool) -> Self {
        let (mut outline, mut follows_var) = (Outline::default(), false);
        while !trees.is_empty() {
            let (attributes, start) = attributes(trees);
            let rest = match start {
                // One that is about the whole is no part of the next declaration.
                _ if let [Tree::Mark('#'), Tree::Mark('!'), Tree::Square(_), rest @ ..] = trees => {
                    outline.statements.extend_from_slice(&trees[..3]);
                    rest
                }
                [] => start,
                _ if !starts_item(start) || (follows_var && starts_function(start)) => {
                    follows_var |= has_variables && start[0].keyword() == "var";
                    outline.statements.extend_from_slice(&trees[..=trees.len() - start.len()]);
                    &start[1..]
                }
                _ => {
                    let (item, rest) = item(start);
                    if item[0].keyword() == "use" {
                        outline.uses.extend(paths(&item[1..]));
                    }
                    outline.declarations.extend(Declaration::of(attributes, item));
                    rest
                }
            };
            trees = rest;
        }
        outline
    }
}

/// Those of `a::b` or `a::{b, c}`. One that is not finished is left out.
fn paths(trees: &[Tree]) -> Vec<Vec<&Word>> {
    let start = Vec::from_iter(trees.iter().filter_map(Tree::word));
    match trees.last() {
        Some(Tree::Curly(group)) => {
            listed(group).flat_map(paths).map(|end| [&start[..], &end].concat()).collect()
        }
        Some(Tree::Word(_)) => vec![start],
        _ => Vec::new(),
    }
}

pub fn starts_function(trees: &[Tree]) -> bool {
    // Such a name is the start of the next line, while this one's is still to be typed.
    matches!(trees, [first, Tree::Word(name), ..]
        if first.keyword() == "fun" && !matches!(name.keyword(), "var" | "fun" | "extern"))
}

/// Most of these words are names anywhere else.
fn starts_item(trees: &[Tree]) -> bool {
    let [first, Tree::Word(name), rest @ ..] = trees else {
        return matches!(trees, [first, Tree::Curly(_), Tree::Mark(';'), ..] if first.keyword() == "use");
    };
    match (first.keyword(), rest) {
        ("fun", _) => starts_function(trees),
        ("extern", _) | ("enum", [Tree::Curly(_), ..]) => true,
        ("predicate", [Tree::Round(_), ..]) => name.keyword() != "case",
        ("const", [Tree::Mark('='), ..]) | ("use", [Tree::Mark(':' | ';'), ..]) => true,
        _ => false,
    }
}

/// The item that `trees` start with, without its `;`, and what follows. It ends at the next, if not before.
pub fn item(trees: &[Tree]) -> (&[Tree], &[Tree]) {
    let is_lead = |tree: &&Tree| matches!(tree.keyword(), "extern" | "async");
    let lead = trees.iter().take_while(is_lead).count();
    let mut ends_in_braces = trees[0].keyword() != "const";
    for at in lead + 1..trees.len() {
        match &trees[at] {
            Tree::Mark(';') => return (&trees[..at], &trees[at + 1..]),
            Tree::Mark('=') => ends_in_braces = false,
            Tree::Curly(_) if ends_in_braces => return trees.split_at(at + 1),
            Tree::Mark('#') => return trees.split_at(at),
            _ if starts_item(&trees[at..]) => return trees.split_at(at),
            _ => {}
        }
    }
    (trees, &[])
}

impl<'a> Declaration<'a> {
    pub fn of(attributes: Vec<&'a [Tree]>, item: &'a [Tree]) -> Option<Self> {
        let (lead, rest) = until(item, |it| !matches!(it[0].keyword(), "extern" | "async"));
        let (keyword, rest) = rest.split_first()?;
        if matches!(keyword.keyword(), "struct" | "enum" | "type") {
            return Declaration::of_type(attributes, item, keyword.keyword() == "enum");
        }
        let (signature, code) =
            until(item, |it| matches!(it[0], Tree::Curly(_)) || is_assignment(item, it));
        let [Tree::Word(name), after @ ..] = &rest[..rest.len().checked_sub(code.len())?] else {
            return None;
        };
        let (parameters, after) = match after {
            [Tree::Round(list), after @ ..] => (Typed::all(list), after),
            _ => (Vec::new(), after),
        };
        let form = match (keyword.keyword(), code) {
            ("fun", _) if !lead.is_empty() => {
                let (result, clauses) =
                    until(after, |it| matches!(it[0].keyword(), "requires" | "gives"));
                let result = result.get("->".len()..).map_or(Type::Tuple(Vec::new()), Type::of);
                Form::Extern { parameters, result, clauses }
            }
            ("fun", [Tree::Curly(body)]) => Form::Function { parameters, body },
            ("fun", _) => Form::Function { parameters, body: &[] },
            ("var", _) => Form::Variable(Typed::of(&signature[lead.len() + 1..]).of),
            ("const", [_, value @ ..]) => Form::Constant(value),
            ("predicate", _) => Form::Predicate(parameters),
            _ => return None,
        };
        Some(Declaration { name, form, attributes, signature })
    }

    fn of_type(attributes: Vec<&'a [Tree]>, item: &'a [Tree], is_enum: bool) -> Option<Self> {
        let (path, form) = match item {
            [path @ .., Tree::Curly(variants)] if is_enum => {
                (path, Form::Enum(listed(variants).filter_map(Declaration::of_variant).collect()))
            }
            [path @ .., Tree::Curly(fields)] => (path, Form::Struct(Typed::all(fields))),
            [path @ .., Tree::Round(held)] => (path, Form::Newtype(Type::of(held))),
            path => (path, Form::Struct(Vec::new())),
        };
        let is_renamed = matches!(path, [.., word, _] if word.keyword() == "as");
        let path = if is_renamed { path } else { until(path, |it| it[0].is('<')).0 };
        let name = path
            .last()?
            .word()
            .filter(|word| !matches!(word.keyword(), "struct" | "enum" | "type"))?;
        Some(Declaration { name, form, attributes, signature: item })
    }

    fn of_variant(trees: &'a [Tree]) -> Option<Self> {
        let (attributes, signature) = attributes(trees);
        let fields = match signature {
            [_, Tree::Round(fields)] => listed(fields).map(Type::of).collect(),
            [_, Tree::Curly(fields)] => vec![Type::Record(Typed::all(fields))],
            _ => Vec::new(),
        };
        let (name, form) = (signature.first()?.word()?, Form::Variant(fields));
        Some(Declaration { name, form, attributes, signature })
    }

    pub fn parameters(&self) -> Option<&[Typed<'a>]> {
        match &self.form {
            Form::Function { parameters, .. }
            | Form::Extern { parameters, .. }
            | Form::Predicate(parameters) => Some(parameters),
            _ => None,
        }
    }

    pub fn variants(&self) -> &[Declaration<'a>] {
        if let Form::Enum(variants) = &self.form { variants } else { &[] }
    }

    /// All that are written outside its code, but not in its variants.
    pub fn types(&self) -> Vec<&Type<'a>> {
        let parameters = self.parameters().into_iter().flatten().map(|each| &each.of);
        let others = match &self.form {
            Form::Extern { result: of, .. } | Form::Variable(of) | Form::Newtype(of) => vec![of],
            Form::Struct(fields) => fields.iter().map(|each| &each.of).collect(),
            Form::Variant(fields) => fields.iter().collect(),
            _ => Vec::new(),
        };
        parameters.chain(others).collect()
    }
}

/// Whether `rest`, which is the end of `trees`, starts with an `=` that is no part of an operator.
fn is_assignment(trees: &[Tree], rest: &[Tree]) -> bool {
    let before = trees[..trees.len() - rest.len()].last();
    matches!(rest, [Tree::Mark('='), after @ ..] if !matches!(after, [Tree::Mark('='), ..]))
        && !matches!(before, Some(Tree::Mark('=' | '!')))
}
