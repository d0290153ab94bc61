//! The table of instances.
//!
//! An instance is evaluated when it is first called. If that leads back to one that is not finished,
//! it reads the summary so far, which starts as "needs nothing and never returns". All that depend on
//! such a read stay *unsettled*, and are evaluated again when what they read changes. The oldest of
//! them drives this, and settles them all at once, so its caller only ever sees a final summary.

use crate::analysis::effects::algebra::Closed;
use crate::analysis::effects::tables::Table;
use crate::analysis::effects::terms::Term;
use crate::code::{FunctionId, indices};

indices! {
    pub(crate) InstanceId;
}

pub(super) struct Instance {
    pub function: FunctionId,
    pub shape: Shape,
    /// In terms of the shape's parameters.
    pub summary: Closed,
    /// Those that it had before, oldest first.
    pub earlier: Vec<Closed>,
    pub growth: Growth,
    /// The instance that first called it.
    parent: Option<InstanceId>,
    users: Vec<InstanceId>,
    is_settled: bool,
    is_stale: bool,
}

#[derive(Clone)]
pub(super) struct Shape {
    /// What is captured and then the arguments, with a parameter for each piece of data. If all of
    /// them are data, it is empty.
    pub values: Vec<Term>,
    /// How many parameters those are. The next is the request.
    pub data: usize,
}

/// How the closures in a call stood.
#[derive(Clone, Copy, Default)]
pub(super) struct Growth {
    pub nesting: u8,
    /// Whether they were too deep to be passed as they were.
    pub was_deep: bool,
    /// Whether they had to be summed up, whatever that lost.
    pub was_cut: bool,
    /// Whether it is a turn of a recursion over a list of them whose length is not known.
    /// Each turn has a shape of its own, and exact results would multiply.
    pub is_unrolling: bool,
}

#[derive(Default)]
pub(super) struct Instances {
    all: Vec<Instance>,
    /// For each function, its instance for data alone.
    for_data: Vec<Option<InstanceId>>,
    shaped: Table<(FunctionId, Vec<Term>), InstanceId>,
    /// For each function, how many of its instances are for closures that had to be summed up.
    cuts: Table<FunctionId, usize>,
    /// In the order in which they first finished, so that callees come first.
    unsettled: Vec<InstanceId>,
    /// The oldest unsettled instance that has been read since the newest one began.
    oldest_read: Option<InstanceId>,
    /// The one that is being evaluated. The program's own body is none.
    pub current: Option<InstanceId>,
}

/// An instance that is being evaluated for the first time.
pub(super) struct Visit {
    pub id: InstanceId,
    outer_read: Option<InstanceId>,
    /// Where those that it leads to are among the unsettled, and the next to look at.
    first: usize,
    next: usize,
}

impl Instances {
    pub fn get(&mut self, id: InstanceId) -> &mut Instance {
        &mut self.all[id.index()]
    }

    pub fn find(&self, function: FunctionId, shape: &[Term]) -> Option<InstanceId> {
        if shape.is_empty() {
            return *self.for_data.get(function.index())?;
        }
        self.shaped.get(&(function, shape.to_vec())).copied()
    }

    pub fn cuts(&self, function: FunctionId) -> usize {
        self.cuts.get(&function).copied().unwrap_or(0)
    }

    pub fn functions(&self) -> impl Iterator<Item = FunctionId> {
        self.all.iter().map(|instance| instance.function)
    }

    pub fn begin(
        &mut self,
        function: FunctionId,
        shape: Shape,
        least: Closed,
        growth: Growth,
    ) -> Visit {
        let id = InstanceId::from(self.all.len());
        if shape.values.is_empty() {
            self.for_data.resize(self.for_data.len().max(function.index() + 1), None);
            self.for_data[function.index()] = Some(id);
        } else {
            self.shaped.insert((function, shape.values.clone()), id);
        }
        if growth.was_cut {
            *self.cuts.entry(function).or_default() += 1;
        }
        self.all.push(Instance {
            function,
            shape,
            summary: least,
            earlier: Vec::new(),
            growth,
            parent: self.current,
            users: Vec::new(),
            is_settled: false,
            is_stale: false,
        });
        let first = self.unsettled.len();
        Visit { id, outer_read: self.oldest_read.take(), first, next: first }
    }

    /// The summary so far. The current instance now depends on it.
    pub fn read(&mut self, id: InstanceId) -> &Closed {
        let instance = &mut self.all[id.index()];
        if !instance.is_settled {
            self.oldest_read = Some(self.oldest_read.map_or(id, |oldest| oldest.min(id)));
            instance.users.extend(self.current);
        }
        &instance.summary
    }

    pub fn change(&mut self, id: InstanceId, summary: Closed) {
        let instance = &mut self.all[id.index()];
        instance.earlier.push(std::mem::replace(&mut instance.summary, summary));
        for user in std::mem::take(&mut instance.users) {
            self.all[user.index()].is_stale = true;
        }
    }

    pub fn finish_first_evaluation(&mut self, visit: &Visit) {
        self.unsettled.push(visit.id);
    }

    /// The next instance that `visit` must evaluate again. It goes round them all in order, so one
    /// that many others read, such as a menu, is evaluated once a round.
    pub fn next_stale(&mut self, visit: &mut Visit) -> Option<InstanceId> {
        if self.oldest_read.is_none_or(|oldest| oldest < visit.id) {
            return None;
        }
        let mut places = (visit.next..self.unsettled.len()).chain(visit.first..visit.next);
        let place = places.find(|&place| self.all[self.unsettled[place].index()].is_stale)?;
        visit.next = place + 1;
        self.all[self.unsettled[place].index()].is_stale = false;
        Some(self.unsettled[place])
    }

    pub fn end(&mut self, visit: Visit) {
        let older = self.oldest_read.filter(|&oldest| oldest < visit.id);
        if older.is_none() {
            for id in self.unsettled.drain(visit.first..) {
                self.all[id.index()].is_settled = true;
            }
        }
        self.oldest_read = older.into_iter().chain(visit.outer_read).min();
    }

    /// Whether `function` is among the calls that led here.
    pub fn is_running(&self, function: FunctionId) -> bool {
        let mut next = self.current;
        while let Some(instance) = next.map(|id| &self.all[id.index()]) {
            if instance.function == function {
                return true;
            }
            next = instance.parent;
        }
        false
    }

    /// Whether the calls that led here passed `function` a closure that got deeper `times` times on
    /// the way to `now`, or one that had to be summed up.
    pub fn is_growing(&self, function: FunctionId, now: u8, mut times: usize) -> bool {
        let (mut next, mut nesting) = (self.current, now);
        while let Some(instance) = next.map(|id| &self.all[id.index()]).filter(|_| times > 0) {
            if instance.function == function {
                if instance.growth.was_cut {
                    return true;
                }
                // One that was too deep was made shallow, so it has grown again since.
                let has_regrown = instance.growth.was_deep && instance.growth.nesting <= now;
                if instance.growth.nesting < nesting || has_regrown {
                    (nesting, times) = (instance.growth.nesting, times - 1);
                }
            }
            next = instance.parent;
        }
        times == 0
    }
}
