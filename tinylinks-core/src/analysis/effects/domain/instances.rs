//! The table of instances.
//!
//! An instance is evaluated when it is first called. If that leads back to one that is not finished,
//! it reads the summary so far, which starts as "needs nothing and never returns". All that depend on
//! such a read stay *unsettled*, and are evaluated again when what they read changes. The oldest of
//! them drives this, and settles them all at once, so its caller only ever sees a final summary.

use super::accounts::AccountId;
use crate::analysis::effects::algebra::Closed;
use crate::analysis::effects::tables::{Set, Table};
use crate::analysis::effects::terms::Term;
use crate::code::{FunctionId, indices};

indices! {
    pub(crate) InstanceId;
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub function: FunctionId,
    /// What is captured and then the arguments, with a parameter for each piece of data. If all of
    /// them are data, it is empty.
    pub shape: Vec<Term>,
    /// Whether it is for callers that are coarse throughout.
    pub is_coarse: bool,
}

pub(super) struct Instance {
    pub key: Key,
    /// How many parameters its shape has. The next is the request.
    pub data: usize,
    /// In terms of those parameters. `None` if it was abandoned.
    pub summary: Option<Closed>,
    /// Those that it had before, oldest first.
    pub earlier: Vec<Closed>,
    pub growth: Growth,
    /// Whether the closures in its result are summed up, since they may be growing.
    pub sums_up_result: bool,
    /// See [`Frame::grown`](crate::analysis::effects::algebra::Frame::grown).
    pub grown: Set<Term>,
    pub account: AccountId,
    owns_account: bool,
    /// The instance that first called it.
    parent: Option<InstanceId>,
    users: Vec<InstanceId>,
    state: State,
    is_stale: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Its first caller is waiting for it.
    Visited,
    Unsettled,
    Settled,
    /// It was a shape of an attempt that has been given up, and nothing can find it now.
    Discarded,
}

#[derive(Clone, Copy)]
pub(super) enum Payer {
    Own(AccountId),
    Shared(AccountId),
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
    /// How many of them could not be merged with another of their code.
    pub unmerged: usize,
    /// How large its shape is.
    pub size: u32,
    /// How many turns of such a recursion, up to this one, have made that no smaller.
    pub turns: usize,
}

#[derive(Default)]
pub(super) struct Instances {
    all: Vec<Instance>,
    by_key: Table<Key, InstanceId>,
    /// The functions that have had one.
    functions: Set<FunctionId>,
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
#[derive(Clone, Copy)]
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

    pub fn find(&self, key: &Key) -> Option<InstanceId> {
        self.by_key.get(key).copied()
    }

    pub fn cuts(&self, function: FunctionId) -> usize {
        self.cuts.get(&function).copied().unwrap_or(0)
    }

    pub fn has_any(&self, function: FunctionId) -> bool {
        self.functions.contains(&function)
    }

    pub fn begin(
        &mut self,
        key: Key,
        data: usize,
        payer: Payer,
        least: Closed,
        growth: Growth,
    ) -> Visit {
        let id = InstanceId::from(self.all.len());
        self.by_key.insert(key.clone(), id);
        self.functions.insert(key.function);
        if growth.was_cut {
            *self.cuts.entry(key.function).or_default() += 1;
        }
        let (Payer::Own(account) | Payer::Shared(account)) = payer;
        self.all.push(Instance {
            key,
            data,
            summary: Some(least),
            earlier: Vec::new(),
            growth,
            sums_up_result: false,
            grown: Set::default(),
            account,
            owns_account: matches!(payer, Payer::Own(_)),
            parent: self.current,
            users: Vec::new(),
            state: State::Visited,
            is_stale: false,
        });
        let first = self.unsettled.len();
        Visit { id, outer_read: self.oldest_read.take(), first, next: first }
    }

    /// The summary so far, unless it was abandoned. The current instance now depends on it.
    pub fn read(&mut self, id: InstanceId) -> Option<&Closed> {
        let instance = &mut self.all[id.index()];
        if instance.state != State::Settled {
            self.oldest_read = Some(self.oldest_read.map_or(id, |oldest| oldest.min(id)));
            instance.users.extend(self.current);
        }
        instance.summary.as_ref()
    }

    pub fn change(&mut self, id: InstanceId, summary: Option<Closed>) {
        let instance = &mut self.all[id.index()];
        if instance.summary != summary {
            instance.earlier.extend(std::mem::replace(&mut instance.summary, summary));
            self.tell_users(id);
        }
    }

    fn tell_users(&mut self, id: InstanceId) {
        for user in std::mem::take(&mut self.all[id.index()].users) {
            let user = &mut self.all[user.index()];
            user.is_stale = user.state != State::Discarded;
        }
    }

    /// From now on its result has no code. Its summaries so far are then nothing to join with.
    pub fn sum_up_result(&mut self, id: InstanceId) {
        let instance = &mut self.all[id.index()];
        if !std::mem::replace(&mut instance.sums_up_result, true) {
            instance.earlier.clear();
        }
    }

    /// Forgets what the unsettled instances of an account have found, since that proved too costly.
    pub fn restart(&mut self, account: AccountId, least: &Closed) {
        for place in 0..self.unsettled.len() {
            let id = self.unsettled[place];
            let instance = &mut self.all[id.index()];
            if instance.account != account || instance.state == State::Discarded {
                continue;
            }
            instance.is_stale = instance.owns_account || instance.state == State::Visited;
            if !instance.is_stale {
                instance.state = State::Discarded;
                self.by_key.remove(&instance.key);
            }
            (instance.summary, instance.earlier) = (Some(least.clone()), Vec::new());
            self.tell_users(id);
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

    /// False if it has settled an instance that was still stale, which it never should.
    pub fn end(&mut self, visit: Visit) -> bool {
        let older = self.oldest_read.filter(|&oldest| oldest < visit.id);
        self.oldest_read = older.into_iter().chain(visit.outer_read).min();
        self.all[visit.id.index()].state = State::Unsettled;
        let settled = self
            .unsettled
            .drain(if older.is_none() { visit.first } else { self.unsettled.len() }..);
        settled.fold(true, |is_sound, id| {
            let instance = &mut self.all[id.index()];
            if instance.state != State::Discarded {
                instance.state = State::Settled;
            }
            is_sound && !instance.is_stale
        })
    }

    /// The calls that led here, innermost first.
    fn callers(&self) -> impl Iterator<Item = &Instance> {
        let instance = |id: InstanceId| &self.all[id.index()];
        std::iter::successors(self.current.map(instance), move |inner| inner.parent.map(instance))
    }

    /// The account of the recursion that a call of `function` would be a turn of. One that passes
    /// through an instance for data alone cannot go on making shapes, so it does not count.
    pub fn recursion(&self, function: FunctionId) -> Option<AccountId> {
        let mut shaped = self.callers().take_while(|caller| !caller.key.shape.is_empty());
        shaped.find(|caller| caller.key.function == function).map(|caller| caller.account)
    }

    /// The innermost instance of `function` among the calls that led here.
    pub fn running(&self, function: FunctionId) -> Option<&Instance> {
        self.callers().find(|caller| caller.key.function == function)
    }

    /// Whether the calls that led here passed `function` a closure that got deeper `times` times on
    /// the way to `now`, or one that had to be summed up.
    pub fn is_growing(&self, function: FunctionId, now: u8, mut times: usize) -> bool {
        let (mut next, mut nesting) = (self.current, now);
        while let Some(instance) = next.map(|id| &self.all[id.index()]).filter(|_| times > 0) {
            if instance.key.function == function {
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
