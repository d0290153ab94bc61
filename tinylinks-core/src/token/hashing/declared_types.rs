//! A declared type as a [`Part`]. Fields and variants travel by name, so their order does not count.

use super::items::Items;
use super::part::{Part, Reference};
use crate::lower::interface::{DeclaredType, Definition, Record, RustType};

impl Items<'_> {
    pub fn declared_type(&self, declared: &DeclaredType) -> Part {
        let name = Some((declared.name.clone(), declared.token as usize));
        let mut part = Part { name, ..Part::starting(b'T') };
        part.spelled.text(&declared.name);
        part.spelled.number(declared.is_partial.into());
        match &declared.definition {
            Definition::Text => part.spelled.text("type"),
            Definition::Struct(record) => self.record(record, &mut part),
            Definition::Newtype { held, .. } => {
                part.head("newtype", 1);
                self.written(&held.rust, &mut part);
            }
            Definition::Enum(variants) => {
                let mut variants = Vec::from_iter(variants);
                variants.sort_by_key(|variant| &variant.name);
                part.head("enum", variants.len());
                for variant in variants {
                    part.head(&variant.name, variant.fields.len());
                    variant.fields.iter().for_each(|field| self.written(&field.rust, &mut part));
                }
            }
        }
        part
    }

    fn record(&self, record: &Record, part: &mut Part) {
        part.head("record", record.fields.len());
        for field in &record.fields {
            part.spelled.text(&field.name);
            self.written(&field.of.rust, part);
        }
    }

    fn written(&self, of: &RustType, part: &mut Part) {
        let head = match of {
            RustType::Pointer(_, inner) => return self.written(inner, part),
            RustType::Record(record) => return self.record(record, part),
            RustType::Declared(index) => {
                part.references.push(Reference::Item(self.first_type + index));
                "declared"
            }
            RustType::Int(name) => name,
            RustType::String => "string",
            RustType::Bool => "bool",
            RustType::Unit => "unit",
            RustType::File => "file",
            RustType::Html => "xml",
            RustType::List(_) => "list",
            RustType::Option(_) => "option",
            RustType::Result(_) => "result",
            RustType::Tuple(_) => "tuple",
            // No whole program that is free of errors declares these.
            RustType::Elsewhere(_) | RustType::Page | RustType::Opaque => "",
        };
        let inner = of.parts();
        part.head(head, inner.len());
        inner.into_iter().for_each(|each| self.written(each, part));
    }
}

impl Part {
    fn head(&mut self, name: &str, parts: usize) {
        self.spelled.text(name);
        self.spelled.number(parts);
    }
}
