//! Lists: linked runs of items. `::`, the tail and the length take constant
//! time, and a `Vec` becomes a list without being copied.

use std::sync::Arc;

use super::release::release;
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
}

impl Items {
    #[inline]
    fn as_slice(&self) -> &[Value] {
        match self {
            Items::One(item) => std::slice::from_ref(item),
            Items::Many(items) => items,
        }
    }
}

impl List {
    fn linked(items: Items, rest: List) -> List {
        match items.as_slice().len() {
            0 => rest,
            count => List {
                first: Some(Arc::new(Run { length: count + rest.len(), items, rest })),
                skip: 0,
            },
        }
    }

    pub(super) fn cons(item: Value, rest: List) -> List {
        List::linked(Items::One(item), rest)
    }

    /// Copies this list, and shares `rest`.
    pub(super) fn append(&self, rest: List) -> List {
        List::linked(Items::Many(self.iter().cloned().collect()), rest)
    }

    pub(super) fn len(&self) -> usize {
        self.first.as_ref().map_or(0, |run| run.length - self.skip)
    }

    /// The items, in order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        let lists = std::iter::successors(Some(self), |list| Some(&list.first.as_ref()?.rest));
        lists.flat_map(|list| {
            list.first.as_ref().map_or(&[][..], |run| &run.items.as_slice()[list.skip..])
        })
    }

    /// Takes the first item, and becomes the tail.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<Value> {
        let run = self.first.as_ref()?;
        let items = run.items.as_slice();
        let item = items[self.skip].clone();
        if self.skip + 1 < items.len() {
            self.skip += 1;
        } else {
            *self = run.rest.clone();
        }
        Some(item)
    }

    /// The same for two lists only if they are the same list in memory.
    pub(super) fn identity(&self) -> Option<(usize, usize)> {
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
        }
        let mut rest = self.rest.first.take();
        while let Some(mut run) = rest.and_then(Arc::into_inner) {
            rest = run.rest.first.take();
        }
    }
}
