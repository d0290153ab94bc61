//! What happened where, kept for error messages. Nothing here affects a verdict.

use crate::analysis::effects::caps::TRAIL_STOPS;
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::{Condition, Predicate, Term};
use crate::code::{FunctionId, Position, Span, indices};
use crate::lower::VariableId;

/// One evaluation of a body. The same term is another value in another record.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Record(pub usize);

indices! {
    /// The way by which a need has come. The default is empty.
    pub(crate) Trail;
}

/// An event, at one step of one evaluation.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    pub record: Record,
    /// How many steps had been evaluated.
    pub time: u32,
    pub event: Term,
    /// When it occurs there, or is wanted there.
    pub when: Condition,
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub moment: Moment,
    /// Its `event`, or the call that gave it.
    pub at: Position,
    /// The time at which the loop that it is in ended.
    pub ended: Option<u32>,
}

/// Why no caller can meet a need.
#[derive(Clone, Copy)]
pub(crate) enum Loss {
    /// It is about this value, which they cannot name.
    Local(Term),
    /// It is about a value that is beyond a cap.
    Cap,
}

#[derive(Clone, Copy)]
pub(crate) enum Stop {
    /// At this `assert`, `requires` or `event`.
    Wanted(Position),
    Through(Position),
    /// The facts of a body did not meet it.
    Missed(Moment),
    Lost(Loss),
    /// A closure was taken to be called here, and with anything, since it could not be followed.
    Assumed(Position),
    /// Its condition had too many cases to go through, at the end of this body.
    Shortcut(Position),
}

enum Link {
    One(Stop),
    /// The inner part, and the outer.
    Then(Trail, Trail),
}

#[derive(Default)]
pub(crate) struct Journal {
    pub record: Record,
    pub time: u32,
    pub at: Position,
    pub bindings: Vec<(Record, VariableId, Term)>,
    pub occurrences: Vec<Occurrence>,
    /// The calls after which a cap had dropped a fact of a predicate.
    pub dropped: Vec<(Record, Predicate, Position)>,
    /// Under the paper's rules: a second value for a predicate, and the first event.
    pub second_values: Vec<(Trail, Moment, Term)>,
    /// The link or form that each request is of.
    pub requests: Vec<(Term, FunctionId)>,
    /// The evaluations that were coarse, each with where the fuel had run out.
    pub coarse: Table<Record, Span>,
    /// The shape of each evaluation that was given functions.
    pub shapes: Table<Record, Vec<Term>>,
    /// The call that gave each page.
    pub page_calls: Table<(Record, Term), Position>,
    /// With the place where each was first wanted.
    links: Vec<(Link, Option<Position>)>,
}

impl Journal {
    pub fn moment(&self, event: Term, when: Condition) -> Moment {
        Moment { record: self.record, time: self.time, event, when }
    }

    /// The evaluation ran out of fuel, and is to start again.
    pub fn forget_record(&mut self) {
        let record = self.record;
        self.second_values.retain(|each| each.1.record != record);
        // Any other gets a new record, and nothing leads to the old one.
        if record == Record::default() {
            self.bindings.retain(|each| each.0 != record);
            self.occurrences.retain(|each| each.moment.record != record);
            self.dropped.retain(|each| each.0 != record);
        }
    }

    /// The occurrences from `first` on were in a loop that has now ended.
    pub fn end_loop(&mut self, first: usize) {
        let own =
            self.occurrences[first..].iter_mut().filter(|each| each.moment.record == self.record);
        own.for_each(|each| each.ended = each.ended.or(Some(self.time)));
    }

    fn add(&mut self, link: Link, origin: Option<Position>) -> Trail {
        self.links.push((link, origin));
        self.links.len().into()
    }

    fn link(&self, trail: Trail) -> Option<&(Link, Option<Position>)> {
        self.links.get(trail.index().checked_sub(1)?)
    }

    pub fn origin(&self, trail: Trail) -> Option<Position> {
        self.link(trail)?.1
    }

    pub fn trail(&mut self, stop: Stop) -> Trail {
        self.add(Link::One(stop), if let Stop::Wanted(at) = stop { Some(at) } else { None })
    }

    pub fn then(&mut self, inner: Trail, outer: Trail) -> Trail {
        match (inner, outer) {
            (only, Trail(0)) | (Trail(0), only) => only,
            _ => self.add(Link::Then(inner, outer), self.origin(inner).or(self.origin(outer))),
        }
    }

    pub fn extended(&mut self, inner: Trail, stop: Stop) -> Trail {
        let outer = self.trail(stop);
        self.then(inner, outer)
    }

    /// From the `assert` outwards.
    pub fn stops(&self, trail: Trail) -> Vec<Stop> {
        let (mut stops, mut pending) = (Vec::new(), vec![trail]);
        while let Some(trail) = pending.pop().filter(|_| stops.len() < TRAIL_STOPS) {
            match self.link(trail) {
                Some((Link::One(stop), _)) => stops.push(*stop),
                Some((Link::Then(inner, outer), _)) => pending.extend([outer, inner]),
                None => {}
            }
        }
        stops
    }
}
