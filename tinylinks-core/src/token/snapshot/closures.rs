//! Finds the function that a token names.

use crate::code::{Code, Digest, Function, FunctionId};

/// A program has keys or hashes, and not both.
pub(crate) struct Directory {
    pub(super) by_key: Sorted<u32>,
    pub(super) by_exact: Sorted<Digest>,
    by_placed: Sorted<Digest>,
    by_body: Sorted<Digest>,
}

impl Directory {
    pub fn of(code: &Code) -> Directory {
        let has_key = |key: &u32| *key != Function::NO_KEY && !code.names_by_hash();
        let names = || code.names.iter();
        Directory {
            by_key: Sorted::of(code.functions.iter().map(|each| Some(each.key).filter(has_key))),
            by_exact: Sorted::of(names().map(|name| name.map(|name| name.exact))),
            by_placed: Sorted::of(names().map(|name| Some(name.as_ref()?.loose?.placed))),
            by_body: Sorted::of(names().map(|name| Some(name.as_ref()?.loose?.body))),
        }
    }

    pub(super) fn by_loose(&self, hash: &Digest) -> Option<FunctionId> {
        self.by_placed.find(hash).or_else(|| self.by_body.find(hash))
    }
}

pub(super) struct Sorted<Name>(Vec<(Name, FunctionId)>);

impl<Name: Ord> Sorted<Name> {
    /// `names` has an entry for each function.
    fn of(names: impl Iterator<Item = Option<Name>>) -> Self {
        let named = names.enumerate().filter_map(|(index, name)| Some((name?, index.into())));
        let mut all: Vec<_> = named.collect();
        all.sort_unstable();
        Sorted(all)
    }

    pub fn find(&self, name: &Name) -> Option<FunctionId> {
        let found = self.0.binary_search_by(|entry| entry.0.cmp(name)).ok()?;
        Some(self.0[found].1)
    }
}
