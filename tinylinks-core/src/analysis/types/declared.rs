//! Types as declarations write them, and as Rust sees a program's result.

use super::shape::Shape;
use super::store::{Head, Node, Store, Type};
use crate::limits::{RUST_DEPTH, RUST_TUPLE};
use crate::lower::Lowered;
use crate::lower::interface::{DeclaredType, Definition, Record, RustType};

/// The types of a variant's fields, and of its enum.
pub(super) type VariantType = (Vec<Type>, Type);

impl Store {
    /// Makes the type of each declaration. Gives that of each variant, by its id.
    pub(super) fn declare(&mut self, program: &Lowered) -> Vec<VariantType> {
        // A struct that holds itself, which has been reported, sees one of these.
        self.declared = program.interface.types.iter().map(|_| self.variable()).collect();
        for &index in &program.type_order {
            let DeclaredType { name, definition, .. } = &program.interface.types[index];
            self.declared[index] = match definition {
                Definition::Enum(_) => self.build(Head::Enum(name.clone()), []),
                Definition::Text => self.build(Head::Text(name.clone()), []),
                Definition::Struct(record) => self.of_record(record),
                Definition::Newtype { held, .. } => {
                    let held = self.of_rust(&held.rust);
                    self.build(Head::Newtype(name.clone()), [held])
                }
            };
        }
        let with_files = program.interface.types.iter().filter(|each| each.holds_file);
        self.holding_files = with_files.map(|each| each.name.clone()).collect();
        let mut types = vec![(Vec::new(), Type::UNIT); program.code.tags.len()];
        for (index, declared) in program.interface.types.iter().enumerate() {
            if let Definition::Newtype { tag, held } = &declared.definition {
                types[*tag] = (vec![self.of_rust(&held.rust)], self.declared[index]);
            }
            let Definition::Enum(variants) = &declared.definition else { continue };
            for variant in variants {
                let fields = variant.fields.iter().map(|field| self.of_rust(&field.rust));
                types[variant.tag] = (fields.collect(), self.declared[index]);
            }
        }
        types
    }

    fn of_record(&mut self, Record { fields, .. }: &Record) -> Type {
        let parts: Vec<_> = fields.iter().map(|field| self.of_rust(&field.of.rust)).collect();
        self.build(Head::Record(fields.iter().map(|field| field.name.clone()).collect()), parts)
    }

    pub(super) fn of_rust(&mut self, rust: &RustType) -> Type {
        let head = match rust {
            RustType::Int(_) => return Type::INT,
            RustType::String => return Type::STRING,
            RustType::Bool => return Type::BOOL,
            RustType::Unit => return Type::UNIT,
            RustType::File => return Type::FILE,
            RustType::Html | RustType::Page => return self.page(Shape::Xml),
            RustType::Opaque | RustType::Elsewhere(_) => return self.variable(),
            RustType::Pointer(_, inner) => return self.of_rust(inner),
            RustType::Declared(index) => return self.declared[*index],
            RustType::Record(record) => return self.of_record(record),
            RustType::List(_) => Head::List,
            RustType::Option(_) => Head::Option,
            RustType::Result(_) => Head::Result,
            RustType::Tuple(_) => Head::Tuple,
        };
        let parts: Vec<_> = rust.parts().into_iter().map(|part| self.of_rust(part)).collect();
        self.build(head, parts)
    }

    /// `None` if nothing is known of it.
    pub fn rust_type(&self, of: Type, declared: &[DeclaredType]) -> Option<RustType> {
        const MOST_NODES: usize = 1024;
        let mut view = RustView { store: self, declared, nodes: MOST_NODES };
        (!self.is_variable(of)).then(|| view.of(of, RUST_DEPTH))
    }
}

struct RustView<'a> {
    store: &'a Store,
    declared: &'a [DeclaredType],
    /// How many more may be looked at.
    nodes: usize,
}

impl RustView<'_> {
    fn of(&mut self, of: Type, depth: usize) -> RustType {
        let Node::Built { head, parts, .. } = self.store.node(of) else { return RustType::Opaque };
        if matches!(head, Head::Record(_) | Head::Enum(_) | Head::Text(_) | Head::Newtype(_)) {
            return self.only_declared(of).map_or(RustType::Opaque, RustType::Declared);
        }
        if !parts.is_empty() && (depth == 0 || self.nodes < parts.len() || parts.len() > RUST_TUPLE)
        {
            return RustType::Opaque;
        }
        self.nodes -= parts.len();
        let mut part = |part: &Type| self.of(*part, depth - 1);
        match head {
            Head::Int => RustType::Int("i64"),
            Head::String => RustType::String,
            Head::Bool => RustType::Bool,
            Head::Unit => RustType::Unit,
            Head::File => RustType::File,
            Head::List => RustType::List(Box::new(part(&parts[0]))),
            Head::Option => RustType::Option(Box::new(part(&parts[0]))),
            Head::Result => RustType::Result(Box::new([part(&parts[0]), part(&parts[1])])),
            Head::Tuple => RustType::Tuple(parts.iter().map(part).collect()),
            Head::Page(_) => RustType::Page,
            Head::Fun(_) | Head::Record(_) | Head::Enum(_) | Head::Text(_) | Head::Newtype(_) => {
                RustType::Opaque
            }
        }
    }

    /// The declaration of this type, if there is just one and Rust can have its values.
    fn only_declared(&self, of: Type) -> Option<usize> {
        let mut alike = (0..self.declared.len())
            .filter(|&index| self.store.fits(of, self.store.declared[index]));
        alike.next().filter(|&index| alike.next().is_none() && self.declared[index].goes_to_rust)
    }
}

impl Store {
    /// Whether `of` could be `declared`. A variable, as in the type of `None`, fits anything.
    pub(super) fn fits(&self, of: Type, declared: Type) -> bool {
        const MOST_COMPARED: usize = 4096;
        self.fits_within(of, declared, &mut { MOST_COMPARED })
    }

    fn fits_within(&self, of: Type, declared: Type, nodes: &mut usize) -> bool {
        let Some(left) = nodes.checked_sub(1) else { return false };
        *nodes = left;
        match (self.node(of), self.node(declared)) {
            _ if self.root(of) == declared => true,
            (Node::Built { head, parts, .. }, Node::Built { head: other, parts: others, .. }) => {
                head == other
                    && parts.len() == others.len()
                    && parts
                        .iter()
                        .zip(&**others)
                        .all(|(&of, &other)| self.fits_within(of, other, nodes))
            }
            (Node::Variable { .. }, _) => true,
            _ => false,
        }
    }
}
