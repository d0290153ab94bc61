//! The variants that a program can name, and which one a name means.

use std::collections::HashMap;
use std::sync::Arc;

use smol_str::SmolStr;

use crate::code::{Constructor, Tag, VariantId};
use crate::diagnostic::{Mistyped, Naming, Problem};

#[derive(Default)]
pub(crate) struct Variants {
    pub tags: Vec<Arc<Tag>>,
    by_name: HashMap<SmolStr, Vec<VariantId>>,
    /// For each enum, where its variants are in `tags`.
    enums: HashMap<SmolStr, std::ops::Range<usize>>,
    newtypes: HashMap<SmolStr, VariantId>,
}

impl Variants {
    pub fn of_result() -> Variants {
        let tags = Vec::from(Tag::of_result());
        let by_name = tags.iter().map(|tag| (tag.name.clone(), vec![tag.id])).collect();
        Variants { tags, by_name, ..Variants::default() }
    }

    /// Adds an enum's variants with their arities, and gives the id of the first.
    pub fn declare(&mut self, owner: &SmolStr, variants: Vec<(SmolStr, usize)>) -> VariantId {
        let (first, count) = (VariantId::from(self.tags.len()), variants.len());
        self.enums.entry(owner.clone()).or_insert(first.index()..first.index() + count);
        for (name, arity) in variants {
            let id = self.tags.len().into();
            self.by_name.entry(name.clone()).or_default().push(id);
            self.tags.push(Arc::new(Tag { id, name, arity, owner: owner.clone(), first, count }));
        }
        first
    }

    /// A newtype has no other spelling, so it hides any variant of its name.
    pub fn declare_newtype(&mut self, name: &SmolStr) -> VariantId {
        let id = self.declare(name, vec![(name.clone(), 1)]);
        self.enums.remove(name);
        self.newtypes.entry(name.clone()).or_insert(id);
        id
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tags.iter().map(|tag| tag.name.as_str())
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &Tag> {
        self.by_name.get(name).into_iter().flatten().map(|id| &*self.tags[id.index()])
    }

    /// Whether an enum of the program's own has a variant of this name.
    pub fn is_declared(&self, name: &str) -> bool {
        self.named(name).any(|tag| !tag.id.is_result())
    }

    /// What `name` means with `given` fields, if any variant has that name.
    pub fn bare(&self, name: &SmolStr, given: usize) -> Option<Result<Constructor, Problem>> {
        if let Some(id) = self.newtypes.get(name) {
            return Some(with_fields(&self.tags[id.index()], given).map(Constructor::Newtype));
        }
        let own: Vec<_> = self.named(name).filter(|tag| !tag.id.is_result()).collect();
        let built_in = self.named(name).find(|tag| tag.id.is_result());
        let tag = match (built_in, own.as_slice()) {
            // A result has no other spelling, so only a variant that looks the same hides it.
            (Some(tag), _) if given == 1 && own.iter().all(|tag| tag.arity != 1) => tag,
            (_, &[tag]) | (Some(tag), []) => tag,
            (None, []) => return None,
            _ => {
                let paths = own.iter().map(|tag| tag.path()).collect();
                return Some(Err(Naming::Ambiguous { name: name.clone(), paths }.into()));
            }
        };
        Some(with_fields(tag, given).map(Constructor::Variant))
    }

    /// Whether `owner::name` is meant as a variant, and not as an item and a list.
    pub fn is_path(&self, owner: &str, name: &str) -> bool {
        self.enums.contains_key(owner)
            && (name.starts_with(char::is_uppercase)
                || self.named(name).any(|tag| tag.owner == owner))
    }

    /// What `owner::name` means with `given` fields, if the enum has that variant.
    pub fn qualified(
        &self,
        owner: &str,
        name: &str,
        given: usize,
    ) -> Option<Result<Constructor, Problem>> {
        let tag = self.named(name).find(|tag| tag.owner == owner)?;
        Some(with_fields(tag, given).map(Constructor::Variant))
    }

    pub fn names_in(&self, owner: &str) -> impl Iterator<Item = &str> {
        self.tags[self.enums.get(owner).cloned().unwrap_or_default()]
            .iter()
            .map(|tag| tag.name.as_str())
    }
}

fn with_fields(tag: &Tag, given: usize) -> Result<VariantId, Problem> {
    if tag.arity == given {
        return Ok(tag.id);
    }
    Err(Mistyped::VariantFields { variant: tag.name.clone(), takes: tag.arity, given }.into())
}
