//! Lists: linked runs of items. `::`, the tail and the length take constant
//! time, and a `Vec` becomes a list, or several, without being copied.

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
    /// One whose run has no rest may end before that run does.
    length: usize,
}

struct Run {
    items: Items,
    rest: List,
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
                length: count + rest.length,
                first: Some(Arc::new(Run { items, rest })),
                skip: 0,
            },
        }
    }

    #[inline]
    pub(crate) fn cons(item: Value, rest: List) -> List {
        List::linked(Items::One(item), rest)
    }

    /// Lists of these `lengths`, which hold all the `items` in order and share one allocation.
    pub fn cut(
        items: Vec<Value>,
        lengths: impl Iterator<Item = usize>,
    ) -> impl Iterator<Item = List> {
        let (all, mut start) = (List::from(items), 0);
        lengths.map(move |length| {
            start += length;
            match length {
                0 => List::default(),
                _ => List { first: all.first.clone(), skip: start - length, length },
            }
        })
    }

    /// Copies this list, and shares `rest`.
    pub(crate) fn append(&self, rest: List) -> List {
        let items = self.cursor().map(|(items, index)| items.cloned(index));
        List::linked(Items::Many(items.collect()), rest)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.length
    }

    /// The items, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.cursor().map(|(items, index)| items.get(index))
    }

    /// The items, with each row left in Rust.
    #[inline]
    pub(crate) fn in_place(&self) -> InPlace<'_> {
        InPlace(self.cursor())
    }

    #[inline]
    fn cursor(&self) -> Cursor<'_> {
        Cursor { run: self.first.as_deref(), index: self.skip, left: self.length }
    }

    /// The first item and the rest.
    #[inline]
    pub(crate) fn split(&self) -> Option<(Value, List)> {
        let run = self.first.as_ref()?;
        let rest = match self.length - 1 {
            length if length == run.rest.length => run.rest.clone(),
            length => List { first: Some(run.clone()), skip: self.skip + 1, length },
        };
        Some((run.items.cloned(self.skip), rest))
    }

    /// Moves the first item to `slot` and becomes the rest, unless it is empty.
    ///
    /// A bare row is only ever read as a cell, so it is left in Rust only if the slot `is_only_looked_at`.
    #[inline(always)]
    pub(crate) fn pop(&mut self, slot: &mut Value, is_only_looked_at: impl Fn() -> bool) -> bool {
        let Some(run) = &self.first else { return false };
        match &run.items {
            Items::Rows(rows) if !matches!(rows.shape(), Shape::Bare) || is_only_looked_at() => {
                rows.point(slot, self.skip)
            }
            Items::Rows(rows) => slot.set(rows.item(self.skip)),
            Items::One(item) => slot.set_to(item),
            Items::Many(items) => slot.set_to(&items[self.skip]),
        }
        (self.skip, self.length) = (self.skip + 1, self.length - 1);
        if self.length == run.rest.length {
            *self = run.rest.clone();
        }
        true
    }

    /// The same for two lists only if they are the same list in memory.
    pub(crate) fn identity(&self) -> Option<(usize, usize)> {
        self.first.as_ref().map(|run| (Arc::as_ptr(run).addr(), self.skip))
    }
}

/// Goes through the places of a list's items.
struct Cursor<'a> {
    run: Option<&'a Run>,
    index: usize,
    left: usize,
}

impl<'a> Iterator for Cursor<'a> {
    type Item = (&'a Items, usize);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (Run { items, rest }, index) = (self.run?, self.index);
        (self.index, self.left) = (index + 1, self.left - 1);
        if self.left == rest.length {
            *self = rest.cursor();
        }
        Some((items, index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

pub(crate) struct InPlace<'a>(Cursor<'a>);

impl<'a> Iterator for InPlace<'a> {
    type Item = Item<'a>;

    #[inline]
    fn next(&mut self) -> Option<Item<'a>> {
        self.0.next().map(|(items, index)| match items {
            Items::Rows(rows) => Item::Row(rows, index),
            _ => Item::Value(items.get(index)),
        })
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
