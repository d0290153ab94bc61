//! Goes through statements and expressions for the names that they mention.

use super::outline::{Declaration, Form, Outline, starts_function};
use super::patterns::{MOST_SCOPES, starts_arm};
use super::steps::{Base, Key, Names, Projection, Step, Value};
use super::trees::{Tree, Word, attributes, until};
use super::types::Typed;
use crate::editor::MARKER;

const RESERVED: [&str; 24] = [
    "var", "fun", "if", "else", "switch", "case", "for", "event", "assert", "extern", "true",
    "false", "_", "Unit", "Zero", "Nil", "None", "Succ", "String", "Some", "Text", "Cons", "Elem",
    "Tuple",
];

/// The steps of each declaration, and then those of the statements and of the types that are taken in.
pub fn bodies<'a>(outline: &'a Outline<'a>, names: &'a Names<'a>) -> Vec<Vec<Step<'a>>> {
    let read = |part: &dyn Fn(&mut Reader<'a>)| {
        let mut reader = Reader {
            names,
            steps: Vec::new(),
            locals: Vec::new(),
            scopes: Vec::new(),
            result: None,
        };
        reader.scoped(part);
        reader.steps
    };
    let declared = outline.declarations.iter().map(|each| read(&|reader| reader.declaration(each)));
    let rest = read(&|reader| {
        reader.code(&outline.statements);
        let used = outline.uses.iter().filter_map(|path| path.last());
        used.filter(|name| name.is_capitalised()).for_each(|name| reader.declared(name, Key::Type));
    });
    declared.chain([rest]).collect()
}

pub struct Reader<'a> {
    pub names: &'a Names<'a>,
    pub steps: Vec<Step<'a>>,
    /// Those in scope, and whether the type of each may be known.
    pub locals: Vec<(&'a Word, bool)>,
    /// For each open scope, how many locals there were before it.
    pub scopes: Vec<usize>,
    /// What `result` is, in an extern's clauses.
    result: Option<Value<'a>>,
}

impl<'a> Reader<'a> {
    pub fn open(&mut self) {
        self.scopes.push(self.locals.len());
        self.steps.push(Step::Open);
    }

    /// It closes the scopes that `inner` leaves open too.
    pub fn scoped(&mut self, inner: impl FnOnce(&mut Self)) {
        let (scopes, locals) = (self.scopes.len(), self.locals.len());
        self.open();
        inner(self);
        self.steps.extend(self.scopes.drain(scopes..).map(|_| Step::Close));
        self.locals.truncate(locals);
    }

    fn declaration(&mut self, declaration: &'a Declaration<'a>) {
        declaration.attributes.iter().for_each(|each| self.attribute(each));
        match &declaration.form {
            Form::Function { parameters, body } => self.function(parameters, body),
            Form::Constant(value) => self.function(&[], value),
            Form::Extern { parameters, result, clauses } => {
                parameters.iter().for_each(|each| self.binder(each, Value::default()));
                self.steps.push(Step::Type(result.clone()));
                self.result = Some(Value::of(Base::Written(result.clone())));
                self.clauses(clauses);
            }
            _ => {
                let all = [declaration].into_iter().chain(declaration.variants());
                self.steps.extend(all.flat_map(Declaration::types).cloned().map(Step::Type));
            }
        }
    }

    /// `#[only(…)]` names functions and modules.
    fn attribute(&mut self, inside: &'a [Tree]) {
        if let [mark, Tree::Round(names)] = inside
            && mark.keyword() == "only"
        {
            names.iter().filter_map(Tree::word).for_each(|name| self.declared(name, Key::Caller));
        }
    }

    /// From `requires` or `gives` on. Before brackets, those words are predicates.
    fn clauses(&mut self, mut trees: &'a [Tree]) {
        while let [_, rest @ ..] = trees {
            let (clause, rest) = until(rest, |it| {
                let is_keyword = matches!(it[0].keyword(), "requires" | "gives");
                it[0].is(',') || (is_keyword && !matches!(it, [_, Tree::Round(_), ..]))
            });
            self.scoped(|reader| reader.clause(clause));
            trees = rest;
        }
    }

    fn clause(&mut self, mut trees: &'a [Tree]) {
        while let [word, Tree::Round(head), rest @ ..] = trees
            && word.keyword() == "for"
            && head.iter().any(|tree| tree.is('<'))
            && self.scopes.len() < MOST_SCOPES
        {
            self.each(head);
            trees = rest;
        }
        match trees {
            [Tree::Word(name), arguments @ ..] if matches!(arguments, [] | [Tree::Round(_)]) => {
                self.declared(name, Key::Predicate);
                self.code(arguments);
            }
            equality => _ = self.code(equality),
        }
    }

    /// What is in braces. If that is arms, they take the `subject` apart.
    pub fn block(&mut self, trees: &'a [Tree], subject: &Value<'a>) {
        let (statements, arms) = until(trees, starts_arm);
        self.code(statements);
        self.arms(arms, subject);
    }

    /// Gives the value of the code, if that is no more than a name with its calls and fields.
    pub fn code(&mut self, trees: &'a [Tree]) -> Value<'a> {
        let (mut rest, mut whole) = (trees, Value::default());
        // After an operand a `<` compares, unless that is text among markup.
        let (mut follows_operand, mut is_markup) = (false, false);
        while let [first, after @ ..] = rest {
            let (is_first, mut is_operand) = (rest.len() == trees.len(), false);
            is_markup &= matches!(first, Tree::Literal(_) | Tree::Curly(_) | Tree::Mark('<'));
            rest = match first {
                Tree::Mark('<') if is_markup || !follows_operand => {
                    is_markup = true;
                    self.tag(after)
                }
                Tree::Word(word) if follows_operand && word.keyword() == "with" => after,
                _ if let Some(rest) = self.statement(rest) => rest,
                Tree::Mark(_) => after,
                _ => {
                    let (value, rest) = self.operand(first, after);
                    is_operand = !matches!(first, Tree::Curly(_));
                    if is_first && rest.is_empty() {
                        whole = value;
                    }
                    rest
                }
            };
            follows_operand = is_operand;
        }
        whole
    }

    /// If `trees` start with a keyword, a label or an attribute: reads as far as that bears, and gives the rest.
    fn statement(&mut self, trees: &'a [Tree]) -> Option<&'a [Tree]> {
        let (attributes, start) = attributes(trees);
        if starts_function(start) {
            return Some(self.functions(trees));
        }
        if !attributes.is_empty() {
            attributes.into_iter().for_each(|each| self.attribute(each));
            return Some(start);
        }
        let [Tree::Word(word), after @ ..] = trees else { return None };
        Some(match (word.keyword(), after) {
            ("var", _) => self.variable(after),
            ("fun", [Tree::Round(parameters), Tree::Curly(body), rest @ ..]) => {
                self.function(&Typed::all(parameters), body);
                rest
            }
            ("for", [Tree::Round(head), rest @ ..]) => {
                let (body, rest) = rest.split_at(usize::from(matches!(rest, [Tree::Curly(_), ..])));
                self.scoped(|reader| {
                    reader.each(head);
                    reader.code(body);
                });
                rest
            }
            ("switch", _) => {
                let ends =
                    |it: &[Tree]| matches!(it[0], Tree::Curly(_)) || it[0].keyword() == "switch";
                let (subject, [Tree::Curly(arms), rest @ ..]) = until(after, ends) else {
                    return Some(after);
                };
                let subject = self.code(subject);
                self.scoped(|reader| reader.block(arms, &subject));
                rest
            }
            ("form", [Tree::Round(inside), rest @ ..])
                if let [Tree::Square(labels), body @ ..] = &inside[..] =>
            {
                self.function(&Typed::all(labels), body);
                rest
            }
            ("event" | "assert", [Tree::Word(name), rest @ ..]) if !starts_statement(after) => {
                self.declared(name, Key::Predicate);
                rest
            }
            ("href" | "get" | "post", [Tree::Round(_), ..]) => after,
            ("return", _) if self.local(word).is_none() && !self.is_declared(word) => after,
            ("if" | "else" | "case" | "fun" | "for" | "event" | "assert", _) => after,
            (_, [Tree::Mark('='), rest @ ..]) if !matches!(rest, [Tree::Mark('='), ..]) => rest,
            _ => return None,
        })
    }

    /// `first`, with the calls and fields that `rest` starts with. Gives its value, and the trees after it.
    fn operand(&mut self, first: &'a Tree, mut rest: &'a [Tree]) -> (Value<'a>, &'a [Tree]) {
        let mut value = Value::default();
        match first {
            Tree::Word(word) if let Some(after) = self.variant_path(word, rest) => rest = after,
            Tree::Word(word) => value = self.name(word),
            Tree::Round(inside) => value = self.code(inside),
            Tree::Square(inside) => _ = self.code(inside),
            Tree::Curly(inside) => self.scoped(|reader| reader.block(inside, &Value::default())),
            Tree::Mark(_) | Tree::Literal(_) => {}
        }
        loop {
            match rest {
                [Tree::Round(arguments), after @ ..] if !matches!(first, Tree::Curly(_)) => {
                    self.code(arguments);
                    let count =
                        arguments.split(|tree| tree.is(',')).filter(|it| !it.is_empty()).count();
                    value = (0..count.max(1)).fold(value, |value, _| value.then(Projection::Given));
                    rest = after;
                }
                // A keyword there is the start of the next line, while the field is still to be typed.
                [Tree::Mark('.'), Tree::Word(field), after @ ..]
                    if !starts_statement(&rest[1..]) =>
                {
                    self.field(field, &value);
                    (value, rest) = (value.then(Projection::Field(field)), after);
                }
                [Tree::Mark('.'), after @ ..] => {
                    self.steps.extend(value.0.is_some().then_some(Step::Field(None, value)));
                    return (Value::default(), after);
                }
                _ => return (value, rest),
            }
        }
    }

    /// What follows a `<`, up to its `>`. Gives the trees after that.
    fn tag(&mut self, mut trees: &'a [Tree]) -> &'a [Tree] {
        while let [first, rest @ ..] = trees {
            match first {
                Tree::Mark('>') => return rest,
                Tree::Mark('-' | ':' | '.' | '@' | '=' | '/')
                | Tree::Word(_)
                | Tree::Literal(_) => {}
                Tree::Curly(hole) => self.function(&[], hole),
                _ => break,
            }
            trees = rest;
        }
        trees
    }

    fn name(&mut self, word: &'a Word) -> Value<'a> {
        match (self.local(word), &self.result) {
            (Some(is_typed), _) => {
                self.steps.push(Step::Local(word));
                if is_typed { Value::of(Base::Local(word)) } else { Value::default() }
            }
            (None, Some(result)) if word.text == "result" => result.clone(),
            (None, _) => {
                self.declared(word, Key::Value);
                Value::of(Base::Declared(word))
            }
        }
    }

    /// If it is a local: whether its type may be known.
    fn local(&self, word: &Word) -> Option<bool> {
        self.locals.iter().rev().find(|local| local.0.text == word.text).map(|local| local.1)
    }

    fn is_declared(&self, word: &Word) -> bool {
        self.names.known.contains_key(&Key::Value(word.text.clone()))
    }

    pub fn declared(&mut self, word: &'a Word, key: impl FnOnce(String) -> Key) {
        if word.text.contains(MARKER) {
            self.steps.push(Step::Cursor(word));
        } else {
            let key = key(word.text.clone());
            let is_ours = is_reserved(word) && matches!(key, Key::Value(_));
            self.steps.extend((!is_ours).then_some(Step::Declared(word, key)));
        }
    }

    pub fn field(&mut self, field: &'a Word, of: &Value<'a>) {
        self.steps.extend(of.0.is_some().then(|| Step::Field(Some(field), of.clone())));
    }

    /// If `rest` goes on from `owner` to a variant, gives the trees after that.
    pub fn variant_path(&mut self, owner: &'a Word, rest: &'a [Tree]) -> Option<&'a [Tree]> {
        let [Tree::Mark(':'), Tree::Mark(':'), rest @ ..] = rest else { return None };
        if !self.names.is_enum(owner, rest.first().and_then(Tree::word)) {
            return None;
        }
        self.declared(owner, Key::Type);
        let [Tree::Word(name), rest @ ..] = rest else { return Some(rest) };
        self.declared(name, |name| Key::Variant(owner.text.clone(), name));
        Some(rest)
    }
}

pub fn is_reserved(word: &Word) -> bool {
    RESERVED.contains(&word.keyword())
}

pub fn starts_arrow(trees: &[Tree]) -> bool {
    matches!(trees, [Tree::Mark('-' | '='), Tree::Mark('>'), ..])
}

fn starts_statement(trees: &[Tree]) -> bool {
    matches!(trees, [first, Tree::Word(_), ..] if matches!(first.keyword(), "var" | "fun" | "event" | "assert"))
}
