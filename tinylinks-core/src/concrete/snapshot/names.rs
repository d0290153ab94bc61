//! Fields and variants travel by name, so that a token does not depend on how a program numbers them.
//!
//! The first record of a layout is a 0 and then its names. A later one is `n`, for the `n`th layout
//! that was spelled out. Variants go the same way, and are counted apart.

use std::sync::Arc;

use smol_str::SmolStr;

use crate::code::{Code, Layout, RecordId, Tag, VariantId};
use crate::wire::Wire;

#[derive(Default)]
pub(super) struct NamesWritten {
    layouts: Vec<RecordId>,
    tags: Vec<VariantId>,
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
    layouts: Vec<&'a Arc<Layout>>,
    tags: Vec<&'a Arc<Tag>>,
}

impl<'a> NamesRead<'a> {
    pub fn new(code: &'a Code) -> Self {
        NamesRead { code, layouts: Vec::new(), tags: Vec::new() }
    }

    pub fn layout(&mut self, input: &mut &[u8]) -> Option<&'a Arc<Layout>> {
        numbered(&mut self.layouts, input, |input| {
            let names = Vec::<SmolStr>::read(input)?;
            self.code.layouts.iter().find(|layout| layout.names == names)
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

fn numbered<T: Copy>(
    known: &mut Vec<T>,
    input: &mut &[u8],
    spelled: impl FnOnce(&mut &[u8]) -> Option<T>,
) -> Option<T> {
    match usize::read(input)?.checked_sub(1) {
        Some(index) => known.get(index).copied(),
        None => spelled(input).inspect(|found| known.push(*found)),
    }
}
