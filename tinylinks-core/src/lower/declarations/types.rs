//! The names in written types.

use crate::code::Span;
use crate::diagnostic::{Misdeclared, Mistyped, Naming, Syntax, nearest};
use crate::lower::interface::{
    DeclaredType, Definition, Field, INTEGERS, Interface, Pointer, Record, RustType, Variant,
    Written,
};
use crate::lower::{Lowering, Note};
use crate::syntax::ast::{self, Name, TypeBody, TypeDeclaration, TypeKind};

const BUILT_IN: [&str; 9] =
    ["int", "string", "bool", "unit", "option", "result", "file", "xml", "Box"];

impl Lowering<'_> {
    pub fn type_declarations(&mut self, declarations: &[TypeDeclaration]) {
        let names = || declarations.iter().map(|each| (&each.name.text, each.name.span));
        self.distinct(names(), Naming::DeclaredTwice);
        for (index, (name, span)) in names().enumerate() {
            if BUILT_IN.contains(&name.as_str()) {
                self.report(Naming::BuiltInType(name.clone()), span);
            } else {
                self.type_names.entry(name.clone()).or_insert(index);
            }
        }
        for (index, TypeDeclaration { name, rust, body, is_partial }) in
            declarations.iter().enumerate()
        {
            let definition = match body {
                TypeBody::Text => Definition::Text,
                TypeBody::Struct(fields) => Definition::Struct(self.record_type(fields, None)),
                TypeBody::Newtype(id, only) => {
                    let held = self.held_by_newtype(&only.fields[0], declarations);
                    Definition::Newtype { tag: id.index(), held }
                }
                TypeBody::Enum(first, variants) => {
                    let variants = variants.iter().zip(first.index()..);
                    Definition::Enum(
                        variants.map(|(each, tag)| self.variant(each, tag, index)).collect(),
                    )
                }
            };
            self.out.interface.types.push(DeclaredType {
                name: name.text.clone(),
                token: name.span.first,
                rust: *rust,
                definition,
                is_partial: *is_partial,
                is_recursive: false,
                is_deep: false,
                holds_file: false,
                goes_to_rust: false,
            });
        }
        self.check_declared_types();
        let Interface { types, types_are_valid, .. } = &mut self.out.interface;
        let mut parts =
            types.iter().flat_map(DeclaredType::fields).flat_map(|each| each.rust.walk());
        *types_are_valid = self.reports.is_empty() && parts.all(|part| *part != RustType::Opaque);
    }

    fn held_by_newtype(&mut self, of: &ast::Type, declarations: &[TypeDeclaration]) -> Written {
        let held = self.written(of, None);
        match held.rust {
            RustType::Int(_) | RustType::String | RustType::Elsewhere(_) | RustType::Opaque => held,
            RustType::Declared(index) if matches!(declarations[index].body, TypeBody::Text) => held,
            _ => {
                self.report(Mistyped::Declared(Misdeclared::NewtypeHolds), of.span);
                Written { rust: RustType::Opaque, ..held }
            }
        }
    }

    fn variant(&mut self, variant: &ast::Variant, tag: usize, owner: usize) -> Variant {
        let ast::Variant { name, fields, has_braces } = variant;
        let fields = fields.iter().map(|field| self.written(field, Some(owner))).collect();
        Variant {
            tag,
            name: name.text.clone(),
            token: name.span.first,
            fields,
            has_braces: *has_braces,
        }
    }

    pub fn typed_name(&mut self, (name, of): &(Name, ast::Type), owner: Option<usize>) -> Field {
        Field { name: name.text.clone(), token: name.span.first, of: self.written(of, owner) }
    }

    fn record_type(&mut self, fields: &[(Name, ast::Type)], owner: Option<usize>) -> Record {
        let (layout, order) = self.layout(fields);
        let fields = order.into_iter().map(|index| self.typed_name(&fields[index], owner));
        Record { layout: layout.index(), fields: fields.collect() }
    }

    /// `owner` is the enum that holds it in line. Rust must have a `Box` where that holds itself.
    pub fn written(&mut self, of: &ast::Type, owner: Option<usize>) -> Written {
        let rust = match &of.kind {
            TypeKind::List(item) => RustType::List(Box::new(self.written(item, None).rust)),
            TypeKind::Tuple(fields) if fields.is_empty() => RustType::Unit,
            TypeKind::Tuple(fields) => RustType::Tuple(
                fields.iter().map(|field| self.written(field, owner).rust).collect(),
            ),
            TypeKind::Record(fields) => RustType::Record(self.record_type(fields, owner)),
            TypeKind::Named(name, arguments) => {
                self.named_type(&Name { text: name.clone(), span: of.span }, arguments, owner)
            }
        };
        Written { rust, span: of.span }
    }

    fn named_type(
        &mut self,
        name: &Name,
        arguments: &[ast::Type],
        owner: Option<usize>,
    ) -> RustType {
        let mut part = |part| self.written(part, owner.filter(|_| name.text != "Box")).rust;
        let (found, takes) = match (name.text.as_str(), arguments) {
            ("option", [inner]) => return RustType::Option(Box::new(part(inner))),
            ("Box", [inner]) => return RustType::Pointer(Pointer::Box, Box::new(part(inner))),
            // A program may have a type of this name, but that takes no argument.
            ("Arc", [inner]) => return self.shared(inner),
            ("result", [ok, err]) => return RustType::Result(Box::new([part(ok), part(err)])),
            ("option" | "Box", _) => (RustType::Opaque, 1),
            ("result", _) => (RustType::Opaque, 2),
            _ => match self.plain_type(&name.text) {
                Some(found @ RustType::Declared(index)) if Some(index) == owner => {
                    (RustType::Pointer(Pointer::Box, Box::new(found)), 0)
                }
                Some(found) => (found, 0),
                None if self.is_open => (RustType::Elsewhere(name.text.clone()), 0),
                None => return self.unknown_type(name),
            },
        };
        if let Some(&index) = self.type_names.get(&name.text) {
            self.note(name.span, || Note::Type(index));
        }
        if arguments.len() != takes {
            self.report(Syntax::TypeArguments { name: name.text.clone(), takes }, name.span);
        }
        found
    }

    /// `Arc<inner>`. Rust shares a list as a slice or as a `Vec`, so here each is written as in Rust.
    fn shared(&mut self, inner: &ast::Type) -> RustType {
        let (pointer, inner) = match &inner.kind {
            TypeKind::List(_) => (Pointer::ArcOfSlice, self.written(inner, None).rust),
            TypeKind::Named(name, item) if name == "Vec" && item.len() == 1 => {
                (Pointer::Arc, RustType::List(Box::new(self.written(&item[0], None).rust)))
            }
            _ => (Pointer::Arc, self.written(inner, None).rust),
        };
        RustType::Pointer(pointer, Box::new(inner))
    }

    fn plain_type(&self, name: &str) -> Option<RustType> {
        Some(match name {
            _ if let Some(&index) = self.type_names.get(name) => RustType::Declared(index),
            "int" => RustType::Int("i64"),
            "string" => RustType::String,
            "bool" => RustType::Bool,
            "unit" => RustType::Unit,
            "file" => RustType::File,
            "xml" => RustType::Html,
            _ => RustType::Int(INTEGERS.into_iter().find(|&integer| integer == name)?),
        })
    }

    fn unknown_type(&mut self, Name { text, span }: &Name) -> RustType {
        if !self.unsure.contains(text) {
            // A derived type is laid out as a module of its own name. rustc has checked its spelling.
            let interface = &self.out.interface;
            let module = interface.module_of(span.first).map(|index| &interface.modules[index].0);
            let is_derived = module.is_some_and(|name| self.type_names.contains_key(name));
            let near = (self.may_suggest() && !is_derived).then(|| {
                let mut known: Vec<_> = self.type_names.keys().map(|name| name.as_str()).collect();
                known.sort();
                nearest(text, known.into_iter().chain(BUILT_IN))
            });
            let at = Span::at(span.first as usize);
            self.report(Naming::UnknownType { name: text.clone(), near: near.flatten() }, at);
        }
        RustType::Opaque
    }
}
