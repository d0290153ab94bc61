//! Sets that only grow. Each item of a set is handed to each use of it once, whichever came first.

use std::collections::HashSet;

use crate::code::{FunctionId, Position, RouteId, indices};

indices! {
    /// All that one variable may hold, however deep in its lists, records and pages.
    pub(super) Cell;
    /// The variables of one function, over all of its calls in the requests of one handler.
    pub(super) FrameId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Item {
    /// A function, a link or a form. `frame` has its captures and the `given` arguments.
    Closure {
        frame: FrameId,
        given: u32,
    },
    Url(RouteId),
    /// Any other string.
    Text,
    /// A struct that an extern has returned, with the latest link or form that has captured it.
    Row {
        carrier: Option<FunctionId>,
    },
}

/// What is done with a value. Each `by` is a handler.
#[derive(Clone, Copy)]
pub(super) enum Use {
    Copied(Cell),
    /// Into another request.
    Carried {
        by: FunctionId,
        to: Cell,
    },
    /// By Rust, whose own rows are new.
    Echoed(Cell),
    /// As a plain field.
    ReadFromRow(Cell),
    Applied {
        by: FunctionId,
        at: Position,
        argument: Cell,
        to: Cell,
    },
    /// By `get` or `post`.
    Followed {
        by: FunctionId,
        at: Position,
        to: Cell,
    },
    Shown {
        by: FunctionId,
    },
    RedirectedTo {
        by: FunctionId,
    },
}

#[derive(Default)]
pub(super) struct Cells {
    cells: Vec<(Vec<Item>, Vec<Use>)>,
    takes_rows: Vec<bool>,
    held: HashSet<(Cell, Item)>,
    pending: Vec<(Item, Use)>,
    /// The cells, uses and meetings so far, which bound both time and memory.
    pub work: usize,
}

impl Cells {
    /// The first of some new cells, side by side. Each says whether its type lets it hold a row.
    pub fn allocate(&mut self, takes_rows: impl IntoIterator<Item = bool>) -> Cell {
        let first = self.cells.len();
        self.takes_rows.extend(takes_rows);
        self.cells.resize_with(self.takes_rows.len(), Default::default);
        self.work += self.cells.len() - first;
        first.into()
    }

    pub fn items(&self, cell: Cell) -> &[Item] {
        &self.cells[cell.index()].0
    }

    pub fn put(&mut self, cell: Cell, item: Item) {
        let fits = self.takes_rows[cell.index()] || !matches!(item, Item::Row { .. });
        if fits && self.held.insert((cell, item)) {
            let (items, uses) = &mut self.cells[cell.index()];
            items.push(item);
            self.pending.extend(uses.iter().map(|&usage| (item, usage)));
            self.work += uses.len();
        }
    }

    pub fn watch(&mut self, cell: Cell, usage: Use) {
        let (items, uses) = &mut self.cells[cell.index()];
        uses.push(usage);
        self.pending.extend(items.iter().map(|&item| (item, usage)));
        self.work += 1 + items.len();
    }

    pub fn copy(&mut self, from: Cell, to: Cell) {
        if from != to {
            self.watch(from, Use::Copied(to));
        }
    }

    /// An item and a use that have yet to meet.
    pub fn next_meeting(&mut self) -> Option<(Item, Use)> {
        self.pending.pop()
    }
}
