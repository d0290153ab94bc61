//! Writes the markup that ends one turn of a loop together with the markup that begins the next.
//!
//! `Next, Write(a), …, Write(z), Repeat` becomes `Next, Write(a), …, Next, Write(z + a), Repeat, Write(z)`.
//! The new `Repeat` goes to the step after `Write(a)`, and the new `Next` ends at the last `Write`.
//! The old `Repeat` can go, since `tidy` has left no jump to it.

use super::parts::jump;
use super::rewrite::rewrite;
use crate::code::{Address, Function, Location, Piece, Slot, Step};

pub(super) fn rotate_loops(function: &mut Function) {
    let turns = Vec::from_iter((0..function.steps.len()).map(|at| NextTurn::before(at, function)));
    rewrite(function, &mut |at, step, new| {
        if let Some(NextTurn { item, write, location, rest }) = &turns[at] {
            new.push_skipping(2, |done| Step::Next { to: *item, done });
            new.location = *location;
            new.push(write.clone());
            new.push(jump(*rest));
        }
        if at == 0 || turns[at - 1].is_none() {
            new.push(step);
        }
    });
}

struct NextTurn {
    item: Slot,
    /// `Write(z + a)`, and the place of its hole.
    write: Step,
    location: Location,
    rest: Address,
}

impl NextTurn {
    /// If the step `at` is such a `Write(z)`.
    fn before(at: usize, function: &Function) -> Option<NextTurn> {
        let [
            Step::Write { html: end, piece: Piece::Nothing },
            Step::Repeat { value: None, next },
            ..,
        ] = &function.steps[at..]
        else {
            return None;
        };
        let first = next.index() + 1;
        let [Step::Next { to, done }, Step::Write { html: start, piece }, ..] =
            &function.steps[next.index()..]
        else {
            return None;
        };
        (first < at && done.index() == at + 2).then(|| NextTurn {
            item: *to,
            write: Step::Write {
                html: [&**end, start].concat().as_str().into(),
                piece: piece.clone(),
            },
            location: function.locations[first],
            rest: (first + 1).into(),
        })
    }
}
