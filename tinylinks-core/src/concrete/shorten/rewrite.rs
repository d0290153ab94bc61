//! Puts any number of steps in the place of each, and keeps jumps and places right.

use super::parts::target;
use crate::code::{Address, Function, Location, Mention, MentionId, Slot, Step};

/// The new steps of a function.
#[derive(Default)]
pub(super) struct Rewritten {
    steps: Vec<Step>,
    locations: Vec<Location>,
    /// Where the next step is written. At first that is where the step that it replaces is.
    pub location: Location,
    /// The steps that jump by old addresses.
    to_redirect: Vec<usize>,
}

impl Rewritten {
    /// If `step` jumps, it is to an old address.
    pub fn push(&mut self, step: Step) {
        self.to_redirect.push(self.steps.len());
        self.steps.push(step);
        self.locations.push(self.location);
    }

    /// Adds a step whose jump skips the next `count` that are pushed.
    pub fn push_skipping(&mut self, count: usize, step: impl FnOnce(Address) -> Step) {
        self.steps.push(step((self.steps.len() + 1 + count).into()));
        self.locations.push(self.location);
    }

    /// Adds steps that jump only among themselves.
    pub fn embed(&mut self, steps: Vec<Step>, locations: &[Location]) {
        let start = self.steps.len() as u32;
        for mut step in steps {
            if let Some(address) = target(&mut step) {
                address.0 += start;
            }
            self.steps.push(step);
        }
        self.locations.extend(locations);
    }
}

/// A jump to a step goes to the first that `replace` pushes for it, or else to what follows.
pub(super) fn rewrite(
    function: &mut Function,
    replace: &mut dyn FnMut(usize, Step, &mut Rewritten),
) {
    let (mut new, mut moved) = (Rewritten::default(), Vec::new());
    for (at, step) in std::mem::take(&mut function.steps).into_iter().enumerate() {
        moved.push(Address::from(new.steps.len()));
        new.location = function.locations[at];
        replace(at, step, &mut new);
    }
    for at in new.to_redirect {
        if let Some(address) = target(&mut new.steps[at]) {
            *address = moved[address.index()];
        }
    }
    (function.steps, function.locations) = (new.steps, new.locations);
}

/// Makes `mention` a new one, which finds its captures in other slots.
pub(super) fn recapture(
    mention: &mut MentionId,
    mentions: &mut Vec<Mention>,
    moved: &dyn Fn(Slot) -> Slot,
) {
    let mut own = mentions[mention.index()].clone();
    own.captures.iter_mut().for_each(|slot| *slot = moved(*slot));
    *mention = mentions.len().into();
    mentions.push(own);
}
