//! Writes the markup that ends one turn of a loop together with the markup that begins the next.
//!
//! `Next, Write(a), …, Write(z), Repeat` becomes `Next, Write(a), …, Next, Write(z + a), Repeat, Write(z)`.
//! The new `Repeat` goes to the step after `Write(a)`, and the new `Next` ends at the last `Write`.

use super::parts::{jump, target};
use super::rewrite::rewrite;
use crate::code::{Function, Piece, Step};

pub(super) fn rotate_loops(function: &mut Function) {
    let mut is_target = vec![false; function.steps.len()];
    for step in &mut function.steps {
        target(step).into_iter().for_each(|address| is_target[address.index()] = true);
    }
    let Function { steps, locations, .. } = function.clone();
    let mut is_replaced = false;
    rewrite(function, &mut |at, step, new| {
        if std::mem::take(&mut is_replaced) {
            return;
        }
        if let Step::Write { html: end, piece: Piece::Nothing } = &step
            && let Step::Repeat { value: None, next } = steps[at + 1]
            && let [Step::Next { to, done }, Step::Write { html: start, piece }, ..] =
                &steps[next.index()..]
            && (done.index(), is_target[at + 1]) == (at + 2, false)
            && next.index() + 1 < at
        {
            new.push_skipping(2, |done| Step::Next { to: *to, done });
            new.location = locations[next.index() + 1];
            let html = [&**end, start].concat().as_str().into();
            new.push(Step::Write { html, piece: piece.clone() });
            new.push(jump((next.index() + 2).into()));
            is_replaced = true;
        }
        new.push(step);
    });
}
