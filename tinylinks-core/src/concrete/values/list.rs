//! Lists: linked runs of items. `::`, the tail and the length take constant
//! time, and a `Vec` becomes a list without being copied.

use std::ops::Range;
use std::sync::Arc;

use super::release::release;
use super::rows::{Item, Rows, Shape};
use super::value::Value;

/// An immutable list.
#[derive(Clone, Default)]
pub struct List {
    first: Option<Arc<Run>>,
    /// How many items of the first run are not in this list. Never all of them.
    skip: usize,
}

struct Run {
    items: Items,
    rest: List,
    /// With the rest.
    length: usize,
}

enum Items {
    One(Value),
    Many(Vec<Value>),
    Rows(Rows),
}

impl Items {
    #[inline]
    fn len(&self) -> usize {
        match self {
            Items::One(_) => 1,
            Items::Many(items) => items.len(),
            Items::Rows(rows) => rows.len(),
        }
    }

    /// A row is made a value.
    #[inline]
    fn get(&self, index: usize) -> &Value {
        match self {
            Items::One(item) => item,
            Items::Many(items) => &items[index],
            Items::Rows(rows) => rows.made(index),
        }
    }

    /// A row stays in Rust.
    #[inline]
    fn cloned(&self, index: usize) -> Value {
        match self {
            Items::Rows(rows) => rows.item(index),
            _ => self.get(index).clone(),
        }
    }
}

impl List {
    #[inline]
    fn linked(items: Items, rest: List) -> List {
        match items.len() {
            0 => rest,
            count => List {
                first: Some(Arc::new(Run { length: count + rest.len(), items, rest })),
                skip: 0,
            },
        }
    }

    #[inline]
    pub(crate) fn cons(item: Value, rest: List) -> List {
        List::linked(Items::One(item), rest)
    }

    /// Copies this list, and shares `rest`.
    pub(crate) fn append(&self, rest: List) -> List {
        let items = self.places().map(|(items, index)| items.cloned(index));
        List::linked(Items::Many(items.collect()), rest)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.first.as_ref().map_or(0, |run| run.length - self.skip)
    }

    /// The items, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.places().map(|(items, index)| items.get(index))
    }

    /// The items, with each row left in Rust.
    pub(crate) fn in_place(&self) -> impl Iterator<Item = Item<'_>> {
        self.places().map(|(items, index)| match items {
            Items::Rows(rows) => Item::Row(rows, index),
            _ => Item::Value(items.get(index)),
        })
    }

    fn places(&self) -> impl Iterator<Item = (&Items, usize)> {
        let lists = std::iter::successors(Some(self), |list| Some(&list.first.as_ref()?.rest));
        let runs = lists.filter_map(|list| Some((&list.first.as_ref()?.items, list.skip)));
        runs.flat_map(|(items, skip)| (skip..items.len()).map(move |index| (items, index)))
    }

    /// The first item and the rest.
    #[inline]
    pub(crate) fn split(&self) -> Option<(Value, List)> {
        let run = self.first.as_ref()?;
        let rest = if self.skip + 1 == run.items.len() {
            run.rest.clone()
        } else {
            List { first: Some(run.clone()), skip: self.skip + 1 }
        };
        Some((run.items.cloned(self.skip), rest))
    }

    /// Moves the first item to `slot` and becomes the rest, unless it is empty.
    ///
    /// Only a hole can read a bare row, so one is left in Rust only if the slot `is_only_written`.
    #[inline]
    pub(crate) fn pop(&mut self, slot: &mut Value, is_only_written: impl Fn() -> bool) -> bool {
        let Some(run) = &self.first else { return false };
        match &run.items {
            Items::Rows(rows) if !matches!(rows.shape(), Shape::Bare) || is_only_written() => {
                rows.point(slot, self.skip)
            }
            items => slot.set(items.cloned(self.skip)),
        }
        self.advance(1);
        true
    }

    /// The rows that it starts with.
    #[inline]
    pub(crate) fn first_rows(&self) -> Option<(&Rows, Range<usize>)> {
        let Items::Rows(rows) = &self.first.as_ref()?.items else { return None };
        Some((rows, self.skip..rows.len()))
    }

    /// Leaves out `count` items, which must all be in its first run.
    #[inline]
    pub(crate) fn advance(&mut self, count: usize) {
        match &self.first {
            Some(run) if self.len() - count == run.rest.len() => *self = run.rest.clone(),
            _ => self.skip += count,
        }
    }

    /// The same for two lists only if they are the same list in memory.
    pub(crate) fn identity(&self) -> Option<(usize, usize)> {
        self.first.as_ref().map(|run| (Arc::as_ptr(run).addr(), self.skip))
    }
}

impl From<Vec<Value>> for List {
    fn from(items: Vec<Value>) -> Self {
        List::linked(Items::Many(items), List::default())
    }
}

impl From<Rows> for List {
    #[inline]
    fn from(rows: Rows) -> Self {
        List::linked(Items::Rows(rows), List::default())
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        match &mut self.items {
            Items::One(item) if !item.holds_values() => {}
            Items::One(item) => release(std::iter::once(item)),
            Items::Many(items) => release(items.iter_mut()),
            // Rows nest no deeper than their type, and what is in them releases its own.
            Items::Rows(_) => {}
        }
        let mut rest = self.rest.first.take();
        while let Some(mut run) = rest.and_then(Arc::into_inner) {
            rest = run.rest.first.take();
        }
    }
}
