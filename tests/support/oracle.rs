//! Finds out whether a program is safe by running it, and following all of its links and forms.

use tinylinks_core::{Budget, Evaluated, Parsed, RunError, RunErrorKind, eval_within};

const CLICKS_DEEP: usize = 3;

/// What is typed into a form's fields, given each label.
const TYPED: [fn(&str) -> String; 3] = [|_| "1".to_owned(), |_| "7".to_owned(), str::to_owned];

/// A fault is not wrong, so a small budget is all that an endless program needs.
pub fn goes_wrong(program: &Parsed) -> bool {
    is_wrong(eval_within(program, Budget::default().steps(5000)), CLICKS_DEEP)
}

fn is_wrong(outcome: Result<Evaluated, RunError>, clicks: usize) -> bool {
    let page = match outcome {
        Ok(page) => page,
        Err(error) => return error.kind() == RunErrorKind::Wrong,
    };
    clicks > 0
        && page.clicks().iter().any(|click| {
            let attempts = if click.is_form() { &TYPED[..] } else { &TYPED[..1] };
            attempts.iter().any(|typed| is_wrong(click.follow(typed), clicks - 1))
        })
}
