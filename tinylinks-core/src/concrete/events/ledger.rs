//! The events that have occurred in one run, and so whether an `assert` passes.
//!
//! An event is its predicate, its values and, unless it is lasting, its request. One is found only
//! if all three are equal.

use std::collections::HashMap;

use smallvec::SmallVec;
use smol_str::SmolStr;

use super::numbering::{Number, Numbering};
use crate::code::Lifetime;
use crate::concrete::failure::Stop;
use crate::concrete::values::Value;

/// Which predicates a run can test.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Tested {
    #[default]
    All,
    /// Behind a token. Lasting events do not travel in one, so they rest on the checker and the seal.
    NotLasting,
}

/// The number of a request within one run. The run's own is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Request(u64);

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(super) predicate: SmolStr,
    pub(super) request: Option<Request>,
    values: SmallVec<[Number; 4]>,
}

/// Most runs have no more events than this, and those of numbers take no allocation.
const FEW: usize = 8;

#[derive(Default)]
pub(crate) struct Ledger {
    pub tested: Tested,
    numbering: Numbering,
    /// Those after the `first`, each with its place among them all.
    rest: HashMap<Key, usize>,
    current: Request,
    /// The last that has begun.
    latest: Request,
    /// Those that are waiting for a `get` or a `post`.
    outer: Vec<Request>,
    first: SmallVec<[Key; FEW]>,
}

impl Ledger {
    pub fn tests(&self, lifetime: Lifetime) -> bool {
        self.tested == Tested::All || lifetime != Lifetime::Lasting
    }

    /// That of such an event, here and now.
    pub fn key<'v>(
        &mut self,
        predicate: &SmolStr,
        lifetime: Lifetime,
        values: impl Iterator<Item = &'v Value>,
    ) -> Result<Key, Stop> {
        let values = values.map(|value| self.numbering.number(value)).collect::<Result<_, _>>()?;
        let request = (lifetime == Lifetime::Request).then_some(self.current);
        Ok(Key { predicate: predicate.clone(), request, values })
    }

    /// How many events came before it, if it has occurred.
    pub fn find(&self, key: &Key) -> Option<usize> {
        self.first.iter().position(|known| known == key).or_else(|| self.rest.get(key).copied())
    }

    /// One that has not occurred before.
    pub fn add(&mut self, key: Key) {
        if self.first.len() < FEW {
            self.first.push(key);
        } else {
            self.rest.insert(key, FEW + self.rest.len());
        }
    }

    /// Begins the request of a `get` or a `post`.
    pub fn begin_request(&mut self) {
        self.outer.push(self.current);
        self.replace_request();
    }

    /// The same, in a tail call, which leaves nothing of the current one to go back to.
    pub fn replace_request(&mut self) {
        self.latest.0 += 1;
        self.current = self.latest;
    }

    pub fn end_request(&mut self) {
        self.current = self.outer.pop().unwrap_or_default();
    }
}
