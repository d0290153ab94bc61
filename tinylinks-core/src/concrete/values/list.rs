//! Lists: linked runs of items. `::`, the tail and the length take constant
//! time, and a `Vec` becomes a list without being copied.

use std::sync::{Arc, OnceLock};

use super::release::release;
use super::value::{Fields, Value};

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
    Rows(Box<Rows>),
}

/// Tuples from Rust, side by side. A `for` that takes each apart needs no more
/// than that, so they become values of their own only if something else asks.
struct Rows {
    cells: Vec<Value>,
    width: usize,
    tuples: OnceLock<Vec<Value>>,
}

impl Items {
    #[inline]
    fn as_slice(&self) -> &[Value] {
        match self {
            Items::One(item) => std::slice::from_ref(item),
            Items::Many(items) => items,
            Items::Rows(rows) => rows.tuples(),
        }
    }

    #[inline]
    fn len(&self) -> usize {
        match self {
            Items::Rows(rows) => rows.cells.len() / rows.width,
            _ => self.as_slice().len(),
        }
    }
}

impl Rows {
    fn tuples(&self) -> &[Value] {
        let tuple = |row: &[Value]| Value::Tuple(Fields::collect(row.iter().cloned()));
        self.tuples.get_or_init(|| self.cells.chunks(self.width).map(tuple).collect())
    }
}

impl List {
    fn linked(items: Items, rest: List) -> List {
        match items.len() {
            0 => rest,
            count => List {
                first: Some(Arc::new(Run { length: count + rest.len(), items, rest })),
                skip: 0,
            },
        }
    }

    /// A list of tuples of `width` fields each, which is not 0.
    pub fn of_rows(cells: Vec<Value>, width: usize) -> List {
        List::linked(
            Items::Rows(Box::new(Rows { cells, width, tuples: OnceLock::new() })),
            List::default(),
        )
    }

    #[inline]
    pub(crate) fn cons(item: Value, rest: List) -> List {
        List::linked(Items::One(item), rest)
    }

    /// Copies this list, and shares `rest`.
    pub(crate) fn append(&self, rest: List) -> List {
        List::linked(Items::Many(self.iter().cloned().collect()), rest)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.first.as_ref().map_or(0, |run| run.length - self.skip)
    }

    /// The items, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        let lists = std::iter::successors(Some(self), |list| Some(&list.first.as_ref()?.rest));
        lists.flat_map(|list| {
            list.first.as_ref().map_or(&[][..], |run| &run.items.as_slice()[list.skip..])
        })
    }

    /// The first item and the rest.
    #[inline]
    pub(crate) fn split(&self) -> Option<(&Value, List)> {
        let run = self.first.as_ref()?;
        let items = run.items.as_slice();
        let is_last = self.skip + 1 == items.len();
        Some((
            &items[self.skip],
            if is_last {
                run.rest.clone()
            } else {
                List { first: Some(run.clone()), skip: self.skip + 1 }
            },
        ))
    }

    /// Takes the first item, and becomes the rest.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Value> {
        let item = self.first.as_ref()?.items.as_slice()[self.skip].clone();
        self.advance();
        Some(item)
    }

    /// The fields of the first item, if they are kept side by side.
    #[inline]
    pub(crate) fn first_row(&self) -> Option<&[Value]> {
        let Items::Rows(rows) = &self.first.as_ref()?.items else { return None };
        rows.cells.get(self.skip * rows.width..(self.skip + 1) * rows.width)
    }

    /// Becomes the rest.
    #[inline]
    pub(crate) fn advance(&mut self) {
        match &self.first {
            Some(run) if self.len() - 1 == run.rest.len() => *self = run.rest.clone(),
            _ => self.skip += 1,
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

impl Drop for Run {
    fn drop(&mut self) {
        match &mut self.items {
            Items::One(item) if !item.holds_values() => {}
            Items::One(item) => release(std::iter::once(item)),
            Items::Many(items) => release(items.iter_mut()),
            // They come from Rust, so they are no deeper than their type.
            Items::Rows(_) => {}
        }
        let mut rest = self.rest.first.take();
        while let Some(mut run) = rest.and_then(Arc::into_inner) {
            rest = run.rest.first.take();
        }
    }
}
