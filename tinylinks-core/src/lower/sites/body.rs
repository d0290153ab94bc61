//! `#[json]` and `#[body]`.

use std::collections::HashMap;

use crate::code::{Body, JsonField, JsonType, JsonVariant, Method, ParameterType, VariantId};
use crate::diagnostic::{BadBody, Misrouted};
use crate::lower::Lowering;
use crate::lower::interface::{Definition, Field, Record, RustType};
use crate::syntax::ast::{self, BodyMark};

impl Lowering<'_> {
    /// `fields` are all of the route's parameters.
    pub(super) fn body(&mut self, route: &ast::Route, fields: &[Field]) -> Option<Body> {
        let (&BodyMark { place, is_json, span }, others) = route.bodies.split_first()?;
        let Field { name, of, .. } = &fields[place];
        let is_valid = self.out.interface.is_valid(&of.rust);
        let is_data = !self.out.interface.holds_file(&of.rust) && !self.holds_xml(of);
        let problem = match others.first() {
            _ if route.is_job => Some((BadBody::InJob, span)),
            _ if route.method == Method::Get => Some((BadBody::InGet, span)),
            Some(second) => Some((BadBody::Second(span), second.span)),
            None if !is_valid => None,
            None if is_json => (!is_data).then_some((BadBody::NotJson, of.span)),
            None => (of.rust != RustType::File).then_some((BadBody::NotFile, of.span)),
        };
        if let Some((problem, span)) = problem {
            self.report(Misrouted::Body(problem), span);
        }
        let json = match is_json {
            true if is_valid && is_data => self.json_types(&of.rust),
            true => vec![JsonType::Unit],
            false => Vec::new(),
        };
        Some(Body { place, name: name.clone(), json })
    }

    fn json_types(&mut self, root: &RustType) -> Vec<JsonType> {
        let (mut table, mut types) = (Table::default(), Vec::new());
        table.place_of(root);
        while let Some(next) = table.wanted.get_mut(types.len()) {
            let next = std::mem::replace(next, RustType::Unit);
            types.push(self.json_type(&next, &mut table));
        }
        types
    }

    fn json_type(&mut self, rust: &RustType, table: &mut Table) -> JsonType {
        match rust {
            RustType::Unit => JsonType::Unit,
            RustType::Option(inner) => JsonType::Option(table.place_of(inner)),
            RustType::List(item) => JsonType::List(table.place_of(item)),
            RustType::Tuple(all) => {
                JsonType::Tuple(all.iter().map(|it| table.place_of(it)).collect())
            }
            RustType::Record(record) => table.record(record),
            RustType::Result(both) => {
                let tags = [VariantId::OK, VariantId::ERR].map(|id| self.out.code.tag(id));
                let variants = tags.iter().zip(&**both).map(|(tag, held)| JsonVariant {
                    name: tag.name.clone(),
                    tag: tag.id.index(),
                    holds: table.place_of(held),
                });
                JsonType::Enum(variants.collect())
            }
            RustType::Declared(index) => match &self.out.interface.types[*index].definition {
                Definition::Struct(record) => table.record(record),
                Definition::Enum(variants) => {
                    let variants = variants.iter().map(|variant| {
                        let held = match &variant.fields[..] {
                            [] => RustType::Unit,
                            [only] => only.rust.clone(),
                            all => RustType::Tuple(all.iter().map(|it| it.rust.clone()).collect()),
                        };
                        let holds = table.place_of(&held);
                        JsonVariant { name: variant.name.clone(), tag: variant.tag, holds }
                    });
                    JsonType::Enum(variants.collect())
                }
                Definition::Text | Definition::Newtype { .. } => self.json_scalar(rust),
            },
            _ => self.json_scalar(rust),
        }
    }

    fn json_scalar(&mut self, rust: &RustType) -> JsonType {
        // Only a module that has no program yet can name another type.
        let Some(scalar) = self.scalar(rust) else { return JsonType::Unit };
        match (scalar.of, scalar.reader) {
            (_, Some(reader)) => JsonType::Text { name: scalar.name, reader: reader.index() },
            (ParameterType::Int { min, max }, _) => JsonType::Int { min, max },
            (ParameterType::Bool, _) => JsonType::Bool,
            _ => JsonType::String,
        }
    }
}

/// Gives each type its place before it is worked out, and each declared type only one.
#[derive(Default)]
struct Table {
    wanted: Vec<RustType>,
    declared: HashMap<usize, usize>,
}

impl Table {
    fn place_of(&mut self, rust: &RustType) -> usize {
        let next = self.wanted.len();
        let place = match rust {
            RustType::Pointer(_, inner) => return self.place_of(inner),
            RustType::Declared(index) => *self.declared.entry(*index).or_insert(next),
            _ => next,
        };
        if place == next {
            self.wanted.push(rust.clone());
        }
        place
    }

    fn record(&mut self, Record { layout, fields }: &Record) -> JsonType {
        let field = |field: &Field| JsonField {
            name: field.name.clone(),
            of: self.place_of(&field.of.rust),
        };
        JsonType::Record { layout: *layout, fields: fields.iter().map(field).collect() }
    }
}
