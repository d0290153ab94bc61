//! What later passes may ask of a variable's type.

use std::sync::Arc;

use smol_str::SmolStr;

use super::print::Printer;
use super::store::{Head, Node, Store, Type};
use super::typing::Typing;
use crate::code::Label;
use crate::lower::VariableId;

#[derive(Clone, Copy)]
pub(crate) struct Inferred<'a> {
    store: &'a Store,
    of: Type,
}

impl Typing {
    pub fn of(&self, variable: VariableId) -> Inferred<'_> {
        Inferred { store: &self.store, of: self.variables[variable.index()] }
    }
}

impl<'a> Inferred<'a> {
    /// The types of the data that it is made of, as far as they are known.
    pub fn parts(self) -> Vec<Inferred<'a>> {
        let part = |of| Inferred { of, ..self };
        match self.store.node(self.of) {
            Node::Built { head: Head::Fun(_), .. } | Node::Same(_) => Vec::new(),
            Node::Built { parts, .. } => parts.iter().copied().map(part).collect(),
            Node::Variable { fields, .. } => fields.iter().map(|field| part(field.1)).collect(),
        }
    }

    /// Whether it is whatever the caller of a generic function chooses.
    pub fn is_generic(self) -> bool {
        self.store.is_variable(self.of)
    }

    /// Those of a record, or those that a generic value is known to have. They are sorted.
    pub fn field_names(self) -> Vec<&'a SmolStr> {
        match self.store.node(self.of) {
            Node::Built { head: Head::Record(names), .. } => names.iter().collect(),
            Node::Variable { fields, .. } => fields.iter().map(|field| &field.0).collect(),
            _ => Vec::new(),
        }
    }

    pub fn enum_name(self) -> Option<&'a SmolStr> {
        if let Node::Built { head: Head::Enum(name), .. } = self.store.node(self.of) {
            Some(name)
        } else {
            None
        }
    }

    pub fn printed(self) -> String {
        Printer::new(self.store).print(self.of, &mut ())
    }

    pub fn is_function(self) -> bool {
        matches!(self.store.node(self.of), Node::Built { head: Head::Fun(_), .. })
    }

    pub fn is_result(self) -> bool {
        matches!(self.store.node(self.of), Node::Built { head: Head::Result, .. })
    }

    /// Or an option of one.
    pub fn is_number_or_bool(self) -> bool {
        let node = self.store.inside_options(self.of);
        matches!(node, Node::Built { head: Head::Int | Head::Bool, .. })
    }

    /// Those of a form, or of an option of one.
    pub fn labels(self) -> Option<Arc<[Label]>> {
        self.store.labels(self.of)
    }

    /// As the content of a hole.
    pub fn is_never_markup(mut self) -> bool {
        loop {
            match self.store.node(self.of) {
                Node::Built { head: Head::List | Head::Option, parts, .. } => self.of = parts[0],
                Node::Built { head, .. } => return !matches!(head, Head::Page(_)),
                Node::Variable { classes, .. } => return classes.are_data(),
                Node::Same(_) => return false,
            }
        }
    }
}
