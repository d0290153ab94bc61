//! Writes what goes into a hole straight into the page that has the hole.
//!
//! A page, a choice or a loop whose result goes nowhere but into the next step's hole needs no
//! result. The page's steps write into the outer draft, and each arm or turn fills the hole itself.
//!
//! A hole in a form, or where HTML has other rules, is left alone: what is put there is first made
//! whole and is then examined, which may be a fault of the hole.

use super::parts::{Parts, jump};
use super::rewrite::{Rewritten, rewrite};
use crate::code::{Constant, Function, Mention, Operand, Piece, Source, Step};
use crate::html::{Context, Marker, escape};

pub(super) fn write_in_holes(
    function: &mut Function,
    mentions: &[Mention],
    constants: &[Constant],
) {
    let roles = roles(function, mentions);
    rewrite(function, &mut |at, step, new| {
        let Role { before, is_in_hole, is_filled } = &roles[at];
        let fill = |html: &str, value: Operand, new: &mut Rewritten| {
            if !is_filled {
                new.push(filling(html, value, constants));
            }
        };
        if !before.is_empty() {
            new.push(Step::Write { html: before.as_str().into(), piece: Piece::Nothing });
        }
        match step {
            Step::Write { html, piece: Piece::Content(value) } => fill(&html, value, new),
            step if !is_in_hole => new.push(step),
            Step::Yield { value, end: next, .. } | Step::Repeat { value: Some(value), next } => {
                fill("", value, new);
                new.push(jump(next));
            }
            Step::Collect { .. } => new.push(Step::Collect { to: None }),
            Step::BeginPage | Step::EndPage { .. } => {}
            step => new.push(step),
        }
    });
}

/// A text of up to this many bytes is copied into the markup around each hole that shows it.
const SHORT: usize = 256;

/// A constant is escaped once and for all.
fn filling(html: &str, value: Operand, constants: &[Constant]) -> Step {
    let mut whole = html.to_owned();
    match value.source {
        Source::Constant(id)
            if let Constant::Str(text) = &constants[id.index()]
                && text.len() <= SHORT =>
        {
            escape(text, &mut whole);
        }
        Source::Constant(id) if constants[id.index()] == Constant::Nothing => {}
        _ => return Step::Write { html: html.into(), piece: Piece::Content(value) },
    }
    Step::Write { html: whole.as_str().into(), piece: Piece::Nothing }
}

/// What becomes of one step.
#[derive(Clone, Default)]
struct Role {
    /// The markup before the hole that this step begins to fill.
    before: String,
    /// Whether it belongs to a page, a choice or a loop that now writes into a hole.
    is_in_hole: bool,
    /// Whether the steps before it have written the value that it has.
    is_filled: bool,
}

fn roles(function: &mut Function, mentions: &[Mention]) -> Vec<Role> {
    let mut reads = vec![0; function.slots];
    for step in &mut function.steps {
        Parts::of(step).slots_read(mentions).iter().for_each(|slot| reads[slot.index()] += 1);
    }
    let (steps, Nesting { starts, is_special }) = (&function.steps, Nesting::of(&function.steps));
    let mut roles = vec![Role::default(); steps.len()];
    // Backwards, since what a value is for comes after it.
    for at in (1..steps.len()).rev() {
        roles[at].is_in_hole |= starts[at].is_some_and(|start| roles[start].is_in_hole);
        let (html, value) = match &steps[at] {
            Step::Write { html, piece: Piece::Content(value) } if !is_special[at] => {
                (&**html, value)
            }
            Step::Yield { value, .. } | Step::Repeat { value: Some(value), .. }
                if roles[at].is_in_hole =>
            {
                ("", value)
            }
            _ => continue,
        };
        if let Step::EndPage { to } | Step::Join { to } | Step::Collect { to: Some(to) } =
            steps[at - 1]
            && (value.slot(), reads[to.index()]) == (Some(to), 1)
            && let Some(start) = starts[at - 1].filter(|&start| !is_special[start])
        {
            roles[at].is_filled = true;
            roles[start] = Role { before: html.to_owned(), is_in_hole: true, is_filled: false };
        }
    }
    roles
}

struct Nesting {
    /// For each step that ends a page, an arm, a choice, a turn or a loop: where the whole begins.
    starts: Vec<Option<usize>>,
    /// For each hole, whether it is in a form or has other rules. For the start of each page,
    /// whether it ever has other rules.
    is_special: Vec<bool>,
}

/// A page that has begun.
#[derive(Default)]
struct Page {
    start: usize,
    is_in_form: bool,
    context: Context,
}

impl Nesting {
    fn of(steps: &[Step]) -> Nesting {
        let (mut starts, mut is_special) = (vec![None; steps.len()], vec![false; steps.len()]);
        let (mut open, mut pages) = (Vec::new(), Vec::<Page>::new());
        for (at, step) in steps.iter().enumerate() {
            match step {
                Step::BeginPage | Step::Choose | Step::Loop(_) => open.push(at),
                Step::Yield { .. } | Step::Repeat { .. } => starts[at] = open.last().copied(),
                Step::EndPage { .. } | Step::Join { .. } | Step::Collect { .. } => {
                    starts[at] = open.pop();
                }
                _ => {}
            }
            match (step, pages.last_mut()) {
                (Step::BeginPage, _) => pages.push(Page { start: at, ..Page::default() }),
                (Step::EndPage { .. }, _) => drop(pages.pop()),
                (Step::Write { piece, .. }, Some(page)) => match *piece {
                    Piece::Marker(Marker::EnterForm) => page.is_in_form = true,
                    Piece::Marker(Marker::LeaveForm) => page.is_in_form = false,
                    Piece::Context(context) => {
                        (page.context, is_special[page.start]) = (context, true)
                    }
                    _ => is_special[at] = page.is_in_form || page.context != Context::default(),
                },
                _ => {}
            }
        }
        Nesting { starts, is_special }
    }
}
