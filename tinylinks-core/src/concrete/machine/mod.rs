//! The state of a run, and what steps do to it.
//!
//! All of that state is on the heap, so recursion takes no native stack and a run can wait for an
//! async extern. [`steps`] is the domain. It hands each longer job to the file of that name.

mod body;
mod built_ins;
mod calls;
mod events;
mod exchange;
mod externs;
mod here;
mod jobs;
mod matching;
mod nest;
mod operators;
mod plan;
mod reading;
mod replies;
mod routing;
mod running;
mod steps;
mod submission;
mod urls;
mod variables;

use calls::Frame;
pub(crate) use externs::call_alone;
pub use externs::{Arguments, ExternFuture, ExternResult, Externs, NoExterns, Used};
use nest::Nest;
use plan::Capacity;
pub(crate) use plan::Plan;
pub(crate) use reading::Reader;
pub use replies::Reply;
pub use running::{Entry, Finished};
use variables::Variables;

use super::budget::Meter;
use super::events::{EventLog, History, Ledger};
use super::failure::{Fault, Stop};
use super::http::{Headers, Request};
use super::pages::Draft;
use super::values::{List, Value};
use crate::code::{Code, Position, RouteTable, Slot};

/// An async run lets other tasks have the thread after this many steps.
const SLICE: u64 = 1 << 18;

pub(crate) struct Machine<'a> {
    /// That of the plan.
    code: &'a Code,
    plan: &'a Plan,
    externs: &'a dyn Externs,
    site: Site<'a>,
    /// What `setHeader` has set.
    headers: Headers,
    variables: Variables<'a>,
    frames: Vec<Frame>,
    meter: Meter,
    ledger: Ledger,
    /// A served request keeps none.
    history: Option<History>,
    /// The step that is running.
    pub at: Position,
    /// The latest call. A fault in an extern is reported there.
    called_at: Position,
    /// What a paused run is waiting for, and where the result goes.
    waiting: Option<(ExternFuture, Slot)>,
    /// Whether the run began in a link or a form, and so must yield a page.
    resumed: bool,
    /// How it ended, if a reply ended it.
    reply: Option<(Reply, Value)>,
    pause_at: u64,
    /// Each `url` is written here first.
    latest_url: String,
    loops: Nest<Loop>,
    drafts: Nest<(Draft<'a>, &'a Capacity)>,
}

/// Where a run is.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub routes: &'a RouteTable,
    /// The URL of the route `/`.
    pub root: &'a str,
    /// What `header` and `here` read.
    pub request: Option<&'a Request>,
}

struct Loop {
    rest: List,
    results: Vec<Value>,
}

impl<'a> Machine<'a> {
    #[inline]
    pub fn new(
        plan: &'a Plan,
        externs: &'a dyn Externs,
        site: Site<'a>,
        meter: Meter,
        events: Option<EventLog>,
    ) -> Self {
        Machine {
            code: &plan.code,
            plan,
            externs,
            site,
            headers: Headers::default(),
            variables: Variables::new(&plan.constants, &plan.places.all),
            frames: Vec::new(),
            pause_at: meter.steps.saturating_sub(SLICE),
            meter,
            history: events.as_ref().map(History::after),
            at: Position::default(),
            called_at: Position::default(),
            waiting: None,
            resumed: false,
            reply: None,
            latest_url: String::new(),
            loops: Nest::new(),
            drafts: Nest::new(),
            // It is large, and what is made last need not be moved.
            ledger: Ledger::default(),
        }
    }

    #[cold]
    fn pause(&mut self) -> Stop {
        self.pause_at = self.meter.steps.saturating_sub(SLICE);
        if self.meter.steps == 0 { Fault::Steps.into() } else { Stop::Paused }
    }
}
