//! Fields and variants travel by name, so that a token does not depend on how a program numbers them.
//!
//! The first record of a layout is a 0 and then its names. A later one is `n`, for the `n`th layout
//! that was spelled out. Variants go the same way, and are counted apart. So do closures, where
//! their names are hashes.

use std::sync::Arc;

use smol_str::SmolStr;

use super::closures::Directory;
use crate::code::{Code, Digest, FunctionId, Layout, RecordId, Tag, VariantId};
use crate::token::wire::Wire;

#[derive(Default)]
pub(super) struct NamesWritten {
    layouts: Vec<RecordId>,
    tags: Vec<VariantId>,
    functions: Vec<FunctionId>,
}

impl NamesWritten {
    pub fn layout(&mut self, layout: &Layout, out: &mut Vec<u8>) {
        if is_first(layout.id, &mut self.layouts, out) {
            layout.names.write(out);
        }
    }

    pub fn tag(&mut self, tag: &Tag, out: &mut Vec<u8>) {
        if is_first(tag.id, &mut self.tags, out) {
            tag.owner.write(out);
            tag.name.write(out);
            tag.arity.write(out);
        }
    }

    pub fn function(&mut self, code: &Code, id: FunctionId, out: &mut Vec<u8>) {
        let Some(Some(name)) = code.names.get(id.index()) else {
            return code.function(id).key.write(out);
        };
        if is_first(id, &mut self.functions, out) {
            name.exact.write(out);
            name.loose.map(|loose| loose.placed).write(out);
        }
    }
}

/// Writes its number, which is 0 if it must be spelled out.
fn is_first<Id: PartialEq>(id: Id, written: &mut Vec<Id>, out: &mut Vec<u8>) -> bool {
    let earlier = written.iter().position(|known| *known == id);
    earlier.map_or(0, |index| index + 1).write(out);
    written.extend(earlier.is_none().then_some(id));
    earlier.is_none()
}

pub(super) struct NamesRead<'a> {
    code: &'a Code,
    layouts: Vec<Arc<Layout>>,
    tags: Vec<&'a Arc<Tag>>,
    directory: &'a Directory,
    functions: Vec<FunctionId>,
    /// Whether any of those functions has other markup than was sealed, and whether any can read markup.
    has_new_markup: bool,
    reads_markup: bool,
}

impl<'a> NamesRead<'a> {
    pub fn new(code: &'a Code, directory: &'a Directory) -> Self {
        NamesRead {
            code,
            layouts: Vec::new(),
            tags: Vec::new(),
            directory,
            functions: Vec::new(),
            has_new_markup: false,
            reads_markup: false,
        }
    }

    pub fn function(&mut self, input: &mut &[u8]) -> Option<FunctionId> {
        if !self.code.names_by_hash() {
            return self.directory.by_key.find(&u32::read(input)?);
        }
        numbered(&mut self.functions, input, |input| {
            let (exact, loose) = (Digest::read(input)?, Option::<Digest>::read(input)?);
            let same = self.directory.by_exact.find(&exact);
            let id = same.or_else(|| self.directory.by_loose(&loose?))?;
            self.has_new_markup |= same.is_none();
            self.reads_markup |= self.code.names[id.index()]?.reads_markup;
            // One closure can call another that it has captured, and take its page apart.
            (!(self.has_new_markup && self.reads_markup)).then_some(id)
        })
    }

    pub fn layout(&mut self, input: &mut &[u8]) -> Option<Arc<Layout>> {
        let unused = RecordId::from(self.code.layouts.len() + self.layouts.len());
        numbered(&mut self.layouts, input, |input| {
            let names = Vec::<SmolStr>::read(input)?;
            let own = self.code.layouts.iter().find(|layout| layout.names == names).cloned();
            own.or_else(|| former_layout(self.code, unused, names))
        })
    }

    pub fn tag(&mut self, input: &mut &[u8]) -> Option<&'a Arc<Tag>> {
        numbered(&mut self.tags, input, |input| {
            let (owner, name) = (SmolStr::read(input)?, SmolStr::read(input)?);
            let arity = usize::read(input)?;
            self.code
                .tags
                .iter()
                .find(|tag| (&tag.owner, &tag.name, tag.arity) == (&owner, &name, arity))
        })
    }
}

/// For a record that only an earlier build made. The code that is left can still read its fields.
fn former_layout(code: &Code, id: RecordId, names: Vec<SmolStr>) -> Option<Arc<Layout>> {
    if !code.names_by_hash() || names.is_empty() || !names.is_sorted_by(|one, next| one < next) {
        return None;
    }
    let known = &code.field_names;
    let field = |name| known.iter().position(|each| each == name).unwrap_or(known.len()).into();
    Some(Arc::new(Layout { id, fields: names.iter().map(field).collect(), names }))
}

fn numbered<T: Clone>(
    known: &mut Vec<T>,
    input: &mut &[u8],
    spelled: impl FnOnce(&mut &[u8]) -> Option<T>,
) -> Option<T> {
    match usize::read(input)?.checked_sub(1) {
        Some(index) => known.get(index).cloned(),
        None => spelled(input).inspect(|found| known.push(found.clone())),
    }
}
