//! What each handler can run, and where it can lead. A handler is a route, a link, a form or the start.

use std::collections::BTreeSet;

use crate::code::{Code, FunctionId, Position, Slot};

#[derive(Default)]
pub(crate) struct Reach {
    /// A handler, and a function that it can run.
    pub runs: Vec<(FunctionId, FunctionId)>,
    pub leads: BTreeSet<(FunctionId, Lead)>,
    /// Sorted, so those of one handler are together.
    pub calls: Vec<Called>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lead {
    Shows(FunctionId),
    RedirectsTo(FunctionId),
    /// To a string that is not known to be the URL of a route.
    RedirectsAnywhere,
    RedirectsAway,
}

/// A call, a `get` or a `post` in the requests of `handler`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Called {
    pub handler: FunctionId,
    pub at: Position,
    pub callee: FunctionId,
    /// A link or a form that has carried a row which is in one of the arguments.
    pub carrier: Option<FunctionId>,
}

/// What the types say of rows, which are the structs that externs return.
pub(crate) trait RowTypes {
    fn may_hold_row(&self, function: FunctionId, slot: Slot) -> bool;

    /// Whether `field` is just a part of the row in `record`, and no row in its own right.
    fn is_plain_field(&self, function: FunctionId, record: Slot, field: Slot) -> bool;
}

/// For a search that follows no rows.
pub(crate) struct NoRows;

impl RowTypes for NoRows {
    fn may_hold_row(&self, _: FunctionId, _: Slot) -> bool {
        false
    }

    fn is_plain_field(&self, _: FunctionId, _: Slot, _: Slot) -> bool {
        false
    }
}

/// Where a visitor can start. The body of a program with routes never runs.
pub(crate) fn entrances(code: &Code) -> impl Iterator<Item = FunctionId> {
    let start = code.routes.is_empty().then_some(FunctionId::MAIN);
    code.routes.iter().map(|route| route.entry).chain(start)
}
