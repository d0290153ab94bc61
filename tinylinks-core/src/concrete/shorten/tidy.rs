//! Joins neighbouring runs of static markup, and leaves out the steps and jumps that do nothing.

use super::parts::target;
use super::rewrite::rewrite;
use crate::code::{Function, Piece, Step};

pub(super) fn tidy(function: &mut Function) {
    rewrite(function, &mut |_, step, new| match step {
        Step::Choose | Step::Join { .. } => {}
        Step::Write { html, piece: Piece::Nothing } if html.is_empty() => {}
        step => new.push(step),
    });
    let is_skipped = shorten_jumps(&mut function.steps);
    let stops_markup = stops_markup(&mut function.steps);
    let mut markup = String::new();
    rewrite(function, &mut |at, step, new| {
        match step {
            _ if is_skipped[at] => {}
            Step::Write { html, piece: Piece::Nothing } => markup.push_str(&html),
            Step::Write { html, piece } => {
                new.push(Step::Write {
                    html: (std::mem::take(&mut markup) + &html).as_str().into(),
                    piece,
                });
            }
            step => new.push(step),
        }
        if !markup.is_empty() && stops_markup[at + 1] {
            new.push(Step::Write {
                html: std::mem::take(&mut markup).as_str().into(),
                piece: Piece::Nothing,
            });
        }
    });
}

/// Sends each jump to a jump on to where that goes. Says which steps only jump to the next.
fn shorten_jumps(steps: &mut [Step]) -> Vec<bool> {
    let mut is_skipped = vec![false; steps.len()];
    for at in (0..steps.len()).rev() {
        let Some(first) = target(&mut steps[at]).copied() else { continue };
        is_skipped[at] =
            first.index() == at + 1 && matches!(steps[at], Step::Repeat { value: None, .. });
        if let Step::Repeat { value: None, next } = steps[first.index()]
            && let Some(address) = target(&mut steps[at])
        {
            *address = next;
        }
    }
    is_skipped
}

/// For each step, whether the markup before it must have been written by then.
fn stops_markup(steps: &mut [Step]) -> Vec<bool> {
    let mut stops = vec![false; steps.len()];
    for (at, step) in steps.iter_mut().enumerate() {
        stops[at] |= matches!(step, Step::BeginPage | Step::EndPage { .. } | Step::Loop(_));
        if let Some(address) = target(step) {
            (stops[at], stops[address.index()]) = (true, true);
        }
    }
    stops
}
