//! The forms that bind names.

use super::code::{Reader, is_reserved, starts_arrow};
use super::outline::{Declaration, Form, item, starts_function};
use super::steps::{Base, Key, Projection, Step, Value};
use super::trees::{Tree, Word, attributes, until};
use super::types::{Type, Typed};

/// Scopes that need no brackets are opened only up to this depth.
pub const MOST_SCOPES: usize = 128;

impl<'a> Reader<'a> {
    /// `parameters`, and the code that sees them.
    pub fn function(&mut self, parameters: &[Typed<'a>], body: &'a [Tree]) {
        self.scoped(|reader| {
            parameters.iter().for_each(|each| reader.binder(each, Value::default()));
            reader.block(body, &Value::default());
        });
    }

    /// Functions that stand next to each other, and so see each other. Gives the trees after them.
    pub fn functions(&mut self, mut trees: &'a [Tree]) -> &'a [Tree] {
        if self.scopes.len() < MOST_SCOPES {
            self.open();
        }
        let mut bodies = Vec::new();
        while let (attributes, start) = attributes(trees)
            && starts_function(start)
        {
            let (function, rest) = item(start);
            if let Some(declaration) = Declaration::of(attributes, function)
                && let Form::Function { parameters, body } = &declaration.form
            {
                bodies.push((parameters.clone(), *body));
                self.locals.push((declaration.name, false));
                self.steps.push(Step::Function(declaration));
            }
            trees = rest;
        }
        bodies.iter().for_each(|(parameters, body)| self.function(parameters, body));
        trees
    }

    /// What follows `var`. Gives the trees after it.
    pub fn variable(&mut self, trees: &'a [Tree]) -> &'a [Tree] {
        let (statement, rest) =
            until(trees, |it| it[0].is(';') || it[0].keyword() == "var" || starts_function(it));
        let (binder, value) = until(statement, |it| it[0].is('='));
        let value = match value.get(1..).unwrap_or_default() {
            [value @ .., word, Tree::Curly(otherwise)] if word.keyword() == "else" => {
                let value = self.code(value);
                self.function(&[], otherwise);
                value
            }
            value => self.code(value),
        };
        self.binder(&Typed::of(binder), value);
        rest
    }

    /// `head` is what is in the brackets after `for`. The scope of its pattern is left open.
    pub fn each(&mut self, head: &'a [Tree]) {
        let (pattern, list) = until(head, |it| it[0].is('<'));
        let list = self.code(list.get("<-".len()..).unwrap_or_default());
        self.open();
        self.pattern(pattern, &list.then(Projection::Inside), self.locals.len());
    }

    /// The arms of a `switch`, from the first.
    pub fn arms(&mut self, mut trees: &'a [Tree], subject: &Value<'a>) {
        while let [first, after @ ..] = trees {
            let start = if first.keyword() == "case" { after } else { trees };
            let ends_head = |it: &[Tree]| starts_arrow(it) || it[0].keyword() == "case";
            let (head, rest) = until(start, ends_head);
            let (pattern, guard) = until(head, |it| it[0].keyword() == "if");
            let (body, rest) = until(rest, starts_arm);
            self.scoped(|reader| {
                reader.pattern(pattern, subject, reader.locals.len());
                reader.code(guard);
                reader.code(body);
            });
            trees = rest;
        }
    }

    pub fn binder(&mut self, Typed { pattern, of, .. }: &Typed<'a>, value: Value<'a>) {
        let value = match of {
            Type::Inferred => value,
            _ => {
                self.steps.push(Step::Type(of.clone()));
                Value::of(Base::Written(of.clone()))
            }
        };
        self.pattern(pattern, &value, self.locals.len());
    }

    /// The locals from `first` on are this pattern's. After a `|`, their names are uses of them.
    fn pattern(&mut self, mut trees: &'a [Tree], whole: &Value<'a>, first: usize) {
        let unknown = Value::default();
        let is_alone = !trees.iter().any(|tree| tree.is(':') || tree.is(','));
        let mut value = if is_alone { whole } else { &unknown };
        while let [tree, rest @ ..] = trees {
            trees = rest;
            match (tree, rest) {
                (Tree::Word(field), [Tree::Mark('='), after @ ..]) => {
                    let (inner, rest) = until(after, |it| it[0].is(','));
                    self.field(field, whole);
                    self.pattern(inner, &whole.then(Projection::Field(field)), first);
                    trees = rest;
                }
                (Tree::Word(word), _) if let Some(rest) = self.variant_path(word, rest) => {
                    (trees, value) = (rest, &unknown);
                }
                (Tree::Word(word), [Tree::Round(fields), rest @ ..]) => {
                    self.declared(word, Key::Value);
                    let holds = matches!(word.keyword(), "Some" | "Ok");
                    self.pattern(
                        fields,
                        &if holds { value.then(Projection::Inside) } else { unknown.clone() },
                        first,
                    );
                    trees = rest;
                }
                (Tree::Word(word), _) => self.lone_word(word, value, first),
                (Tree::Round(inside), _) => self.pattern(inside, value, first),
                (Tree::Square(items), _) => {
                    self.pattern(items, &value.then(Projection::Inside), first)
                }
                _ => {}
            }
        }
    }

    fn lone_word(&mut self, word: &'a Word, value: &Value<'a>, first: usize) {
        if is_reserved(word) || self.names.is_variant(word) {
            self.declared(word, Key::Value);
        } else if self.locals[first..].iter().any(|local| local.0.text == word.text) {
            self.steps.push(Step::Local(word));
        } else {
            self.locals.push((word, value.0.is_some()));
            self.steps.push(Step::Bind(word, value.clone()));
        }
    }
}

pub fn starts_arm(trees: &[Tree]) -> bool {
    match trees {
        [first, ..] if first.keyword() == "case" => true,
        [first, rest @ ..] if first.keyword() == "_" => {
            starts_arrow(rest) || rest.first().is_some_and(|next| next.keyword() == "if")
        }
        _ => false,
    }
}
