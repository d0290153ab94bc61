//! Programs as trees of text whose nodes have types, which is enough to shrink them.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    Bool,
    Unit,
    Xml,
    Link,
    /// With the one label `s`.
    Form,
    List(Box<Type>),
    Option(Box<Type>),
    Pair(Box<[Type; 2]>),
    Function(Box<[Type; 2]>),
    /// With the fields `id`, a number, and `value`.
    Record(Box<Type>),
    /// Its errors are numbers.
    Result(Box<Type>),
    /// `enum Role { Guest, Member(int), Staff(int) }`
    Role,
    /// `extern struct Id(int);`
    Id,
    Statement,
    /// Text that means nothing alone.
    Syntax,
}

impl Type {
    pub fn list(item: Type) -> Type {
        Type::List(Box::new(item))
    }

    pub fn option(item: Type) -> Type {
        Type::Option(Box::new(item))
    }

    pub fn record(value: Type) -> Type {
        Type::Record(Box::new(value))
    }

    pub fn pair(first: Type, second: Type) -> Type {
        Type::Pair(Box::new([first, second]))
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::Function(Box::new([parameter, result]))
    }

    pub fn fits(&self, wanted: &Type) -> bool {
        self == wanted || matches!((self, wanted), (Type::Link | Type::Form, Type::Xml))
    }

    pub fn is_data(&self) -> bool {
        self.written().is_some()
    }

    /// `None` unless it is data.
    pub fn written(&self) -> Option<String> {
        Some(match self {
            Type::Int => "int".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Unit => "unit".to_owned(),
            Type::Role => "Role".to_owned(),
            Type::Id => "Id".to_owned(),
            Type::List(item) => format!("[{}]", item.written()?),
            Type::Option(item) => format!("option<{}>", item.written()?),
            Type::Result(item) => format!("result<{}, int>", item.written()?),
            Type::Record(value) => format!("(id: int, value: {})", value.written()?),
            Type::Pair(parts) => format!("({}, {})", parts[0].written()?, parts[1].written()?),
            _ => return None,
        })
    }

    pub fn simplest(&self) -> String {
        match self {
            Type::Int => "0".to_owned(),
            Type::Bool => "false".to_owned(),
            Type::Unit => "()".to_owned(),
            Type::Xml => r#"Text("t")"#.to_owned(),
            Type::Link => r#"href(Text("t"))"#.to_owned(),
            Type::Form => "form([s], Text(s))".to_owned(),
            Type::List(_) => "[]".to_owned(),
            Type::Option(_) => "None".to_owned(),
            Type::Pair(parts) => format!("({}, {})", parts[0].simplest(), parts[1].simplest()),
            Type::Function(parts) => format!("fun(_) {{ {} }}", parts[1].simplest()),
            Type::Record(value) => format!("(id = 0, value = {})", value.simplest()),
            Type::Result(_) => "Err(0)".to_owned(),
            Type::Role => "Guest".to_owned(),
            Type::Id => "Id(0)".to_owned(),
            Type::Statement | Type::Syntax => String::new(),
        }
    }
}

#[derive(Clone)]
pub struct Node {
    pub of: Type,
    pieces: Vec<Piece>,
}

#[derive(Clone)]
pub enum Piece {
    Text(String),
    Node(Node),
}

impl<T: Into<String>> From<T> for Piece {
    fn from(text: T) -> Self {
        Piece::Text(text.into())
    }
}

impl From<Node> for Piece {
    fn from(node: Node) -> Self {
        Piece::Node(node)
    }
}

macro_rules! node {
    ($of:expr; $($piece:expr),*) => {
        Node::new($of.clone(), vec![$(Piece::from($piece)),*])
    };
}

pub(super) use node;

impl Node {
    pub fn new(of: Type, pieces: Vec<Piece>) -> Node {
        Node { of, pieces }
    }

    fn descendants(&self) -> Vec<&Node> {
        let children = self
            .pieces
            .iter()
            .filter_map(|piece| if let Piece::Node(child) = piece { Some(child) } else { None });
        children.flat_map(|child| [vec![child], child.descendants()].concat()).collect()
    }

    /// The trees in which one node has become the simplest of its type, or one of its own descendants.
    fn simpler(&self) -> Vec<Node> {
        let mut all = vec![node!(self.of; self.of.simplest())];
        all.extend(self.descendants().into_iter().cloned());
        for (index, piece) in self.pieces.iter().enumerate() {
            let Piece::Node(child) = piece else { continue };
            all.extend(
                child.simpler().into_iter().filter(|simpler| simpler.of.fits(&child.of)).map(
                    |simpler| {
                        let mut changed = self.clone();
                        changed.pieces[index] = simpler.into();
                        changed
                    },
                ),
            );
        }
        all
    }

    /// The source of a program that `fails` as this one does, and that no one step makes shorter.
    pub fn shrunk(mut self, fails: impl Fn(&str) -> bool) -> String {
        loop {
            let source = self.to_string();
            let is_better = |other: &Node| {
                Some(other.to_string())
                    .is_some_and(|text| text.len() < source.len() && fails(&text))
            };
            match self.simpler().into_iter().find(is_better) {
                Some(better) => self = better,
                None => return source,
            }
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces.iter().try_for_each(|piece| match piece {
            Piece::Text(text) => f.write_str(text),
            Piece::Node(node) => node.fmt(f),
        })
    }
}
