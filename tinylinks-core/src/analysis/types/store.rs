//! Where types live: a union-find forest, in place of the paper's substitutions.
//!
//! Look at a [`Type`] only through [`Store::node`].

use std::collections::BTreeSet;
use std::sync::Arc;

use smol_str::SmolStr;

use super::classes::Classes;
use super::shape::{Level, Shape, ShapeVariable, Shapes};
use crate::analysis::Rules;
use crate::code::indices;
use crate::limits::{Exhausted, Fuel, TERM_DEPTH};

indices! {
    pub(crate) Type;
}

/// The fields that a variable is known to have, sorted by name.
/// Most variables have none, which takes no allocation.
#[derive(Clone, Default)]
pub(crate) struct Fields(Option<Arc<[(SmolStr, Type)]>>);

impl std::ops::Deref for Fields {
    type Target = [(SmolStr, Type)];

    fn deref(&self) -> &Self::Target {
        self.0.as_deref().unwrap_or_default()
    }
}

impl From<Vec<(SmolStr, Type)>> for Fields {
    fn from(mut fields: Vec<(SmolStr, Type)>) -> Self {
        fields.sort_by(|a, b| a.0.cmp(&b.0));
        Fields((!fields.is_empty()).then(|| fields.into()))
    }
}

impl Fields {
    pub(super) fn get(&self, name: &SmolStr) -> Option<Type> {
        self.binary_search_by(|field| field.0.cmp(name)).ok().map(|index| self[index].1)
    }
}

#[derive(Clone)]
pub(crate) enum Node {
    Variable {
        level: Level,
        classes: Classes,
        /// It can only be solved with a type that has these.
        fields: Fields,
    },
    /// A variable that has been solved.
    Same(Type),
    /// `plain` if it was data with no variables when it was made. Most walks can then skip it.
    Built { head: Head, parts: Arc<[Type]>, plain: bool },
}

/// The paper's signature `Σ`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Head {
    Int,
    String,
    Bool,
    Unit,
    File,
    List,
    Option,
    Tuple,
    /// With the names of its parts, sorted.
    Record(Arc<[SmolStr]>),
    Result,
    /// With its name.
    Enum(SmolStr),
    /// An `extern type`, with its name.
    Text(SmolStr),
    /// With its name. Its part is what it holds.
    Newtype(SmolStr),
    /// With the name of its parameter. The parts are the parameter and the result.
    Fun(Option<SmolStr>),
    /// `xml`, a link or a form.
    Page(ShapeVariable),
}

pub(crate) struct Store {
    pub(super) nodes: Vec<Node>,
    pub(super) shapes: Shapes,
    pub(super) level: Level,
    pub(super) fuel: Fuel,
    /// One for each of the program's declared types.
    pub(super) declared: Vec<Type>,
    /// The names of those whose values can hold a file.
    pub(super) holding_files: BTreeSet<SmolStr>,
    depth: usize,
}

impl Type {
    pub const INT: Type = Type(0);
    pub const STRING: Type = Type(1);
    pub const BOOL: Type = Type(2);
    pub const UNIT: Type = Type(3);
    pub const FILE: Type = Type(4);
}

impl Store {
    pub(super) fn new(rules: Rules, fuel: Fuel) -> Store {
        let mut store = Store {
            nodes: Vec::new(),
            shapes: Shapes::new(rules),
            level: 0,
            fuel,
            declared: Vec::new(),
            holding_files: BTreeSet::new(),
            depth: 0,
        };
        for head in [Head::Int, Head::String, Head::Bool, Head::Unit, Head::File] {
            store.build(head, []);
        }
        store
    }

    pub(super) fn add(&mut self, node: Node) -> Type {
        self.nodes.push(node);
        Type::from(self.nodes.len() - 1)
    }

    pub(super) fn variable(&mut self) -> Type {
        self.variable_at(self.level)
    }

    pub(super) fn variable_at(&mut self, level: Level) -> Type {
        self.add(Node::Variable { level, classes: Classes::NONE, fields: Fields::default() })
    }

    pub(super) fn build(&mut self, head: Head, parts: impl Into<Arc<[Type]>>) -> Type {
        let parts = parts.into();
        let is_plain = |part: &Type| {
            matches!(self.nodes[self.root(*part).index()], Node::Built { plain: true, .. })
        };
        let plain = !matches!(head, Head::Fun(_) | Head::Page(_)) && parts.iter().all(is_plain);
        self.add(Node::Built { head, parts, plain })
    }

    /// A page that is at least `shape`.
    pub(super) fn page(&mut self, shape: Shape) -> Type {
        let variable = self.shapes.at_least(shape, self.level);
        self.build(Head::Page(variable), [])
    }

    pub fn root(&self, mut of: Type) -> Type {
        while let Node::Same(next) = self.nodes[of.index()] {
            of = next;
        }
        of
    }

    /// Never [`Node::Same`].
    pub fn node(&self, of: Type) -> &Node {
        &self.nodes[self.root(of).index()]
    }

    pub(super) fn is_variable(&self, of: Type) -> bool {
        matches!(self.node(of), Node::Variable { .. })
    }

    /// Runs one level of a walk over a type, if the limits allow.
    pub(super) fn deeper<T, E: From<Exhausted>>(
        &mut self,
        walk: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        self.fuel.spend(1)?;
        if self.depth >= TERM_DEPTH {
            return Err(Exhausted.into());
        }
        self.depth += 1;
        let result = walk(self);
        self.depth -= 1;
        result
    }

    pub(super) fn is_data(&mut self, of: Type) -> Result<bool, Exhausted> {
        let root = self.root(of);
        match self.nodes[root.index()].clone() {
            Node::Variable { classes, .. } => Ok(classes.are_data()),
            Node::Built { plain: true, .. } => Ok(true),
            Node::Built { head: Head::Fun(_) | Head::Page(_), .. } | Node::Same(_) => Ok(false),
            Node::Built { parts, .. } => self.deeper(|store| {
                parts.iter().try_fold(true, |all, &part| Ok(all && store.is_data(part)?))
            }),
        }
    }
}
