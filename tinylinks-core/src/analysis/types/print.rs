//! Types as users read them.

use smol_str::SmolStr;

use super::shape::{Shape, ShapeVariable};
use super::store::{Head, Node, Store, Type};

/// A type can be exponentially longer than its program, so printing stops here.
const LONGEST: usize = 2000;

/// What is known beside a type, to be printed with it. Error messages use `()`, which knows nothing.
pub(crate) trait Effects: Sized {
    /// For one field of a tuple, or of a record in the order of their names.
    fn field(&mut self, index: usize) -> Self;
    /// For the result of a function, with what to print after it.
    fn result(&mut self, parameter: &str) -> (Self, String);
    /// What to print after a page.
    fn page(&mut self) -> String;
}

impl Effects for () {
    fn field(&mut self, _: usize) {}

    fn result(&mut self, _: &str) -> ((), String) {
        ((), String::new())
    }

    fn page(&mut self) -> String {
        String::new()
    }
}

/// Names variables `a`, `b`, … in the order in which they are met.
pub(crate) struct Printer<'a> {
    store: &'a Store,
    variables: Vec<Type>,
    out: String,
}

impl<'a> Printer<'a> {
    pub fn new(store: &'a Store) -> Self {
        Printer { store, variables: Vec::new(), out: String::new() }
    }

    pub fn print(&mut self, of: Type, effects: &mut impl Effects) -> String {
        self.write(of, effects);
        let cut = self.out.len() > LONGEST;
        std::mem::take(&mut self.out) + if cut { "…" } else { "" }
    }

    fn push(&mut self, text: &str) {
        if self.out.len() <= LONGEST {
            self.out.push_str(text);
        }
    }

    fn write(&mut self, of: Type, effects: &mut impl Effects) {
        if self.out.len() > LONGEST {
            return;
        }
        let (head, parts) = match self.store.node(of) {
            Node::Built { head, parts, .. } => (head, parts),
            Node::Variable { fields, .. } if !fields.is_empty() => {
                self.fields(fields.iter().map(|(name, part)| (name, *part)), &mut ());
                return self.push(", ..)");
            }
            _ => return self.variable(self.store.root(of)),
        };
        match head {
            Head::Int => self.push("int"),
            Head::String => self.push("string"),
            Head::Bool => self.push("bool"),
            Head::Unit => self.push("unit"),
            Head::File => self.push("file"),
            Head::List | Head::Option => {
                let (open, close) = if *head == Head::List { ("[", "]") } else { ("option<", ">") };
                self.push(open);
                self.write(parts[0], effects);
                self.push(close);
            }
            Head::Tuple => {
                for (index, &part) in parts.iter().enumerate() {
                    self.push(if index == 0 { "(" } else { ", " });
                    self.write(part, &mut effects.field(index));
                }
                self.push(")");
            }
            Head::Record(names) if names.is_empty() => self.push("(:)"),
            Head::Record(names) => {
                self.fields(names.iter().zip(parts.iter().copied()), effects);
                self.push(")");
            }
            Head::Result => {
                for (before, &part) in ["result<", ", "].into_iter().zip(&**parts) {
                    self.push(before);
                    self.write(part, effects);
                }
                self.push(">");
            }
            Head::Enum(name) | Head::Text(name) | Head::Newtype(name) => self.push(name),
            Head::Fun(name) => {
                self.push(&name.as_ref().map_or("(".to_owned(), |name| format!("({name}: ")));
                self.write(parts[0], &mut ());
                self.push(") -> ");
                let (mut inner, clauses) = effects.result(name.as_deref().unwrap_or("argument"));
                // Otherwise the clauses would seem to belong to the result.
                let is_function =
                    matches!(self.store.node(parts[1]), Node::Built { head: Head::Fun(_), .. });
                let (open, close) =
                    if is_function && !clauses.is_empty() { ("(", ")") } else { ("", "") };
                self.push(open);
                self.write(parts[1], &mut inner);
                self.push(close);
                self.push(&clauses);
            }
            Head::Page(shape) => {
                self.push(&self.store.shape(*shape).to_string());
                self.push(&effects.page());
            }
        }
    }

    /// All but the closing bracket.
    fn fields<'n>(
        &mut self,
        fields: impl Iterator<Item = (&'n SmolStr, Type)>,
        effects: &mut impl Effects,
    ) {
        for (index, (name, part)) in fields.enumerate() {
            self.push(&format!("{}{name}: ", if index == 0 { "(" } else { ", " }));
            self.write(part, &mut effects.field(index));
        }
    }

    fn variable(&mut self, root: Type) {
        let number = self.variables.iter().position(|&known| known == root).unwrap_or_else(|| {
            self.variables.push(root);
            self.variables.len() - 1
        });
        let letter = char::from(b'a' + (number % 26) as u8);
        self.push(&if number < 26 {
            letter.to_string()
        } else {
            format!("{letter}{}", number / 26)
        });
    }
}

impl Store {
    pub fn shape(&self, variable: ShapeVariable) -> Shape {
        self.shapes.shown(variable)
    }
}

impl std::fmt::Display for Shape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Shape::Link => f.write_str("link"),
            Shape::Form(labels) => {
                let labels: Vec<_> = labels.iter().map(ToString::to_string).collect();
                write!(f, "form[{}]", labels.join(", "))
            }
            Shape::AnyForm => f.write_str("form"),
            Shape::Xml | Shape::Anything => f.write_str("xml"),
            Shape::Nothing => f.write_str("a page of two sorts at once"),
        }
    }
}
