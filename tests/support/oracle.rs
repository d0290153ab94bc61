//! Finds out whether a program is safe by running it, and following all of its links and forms.

use tinylinks_core::{Budget, Click, Evaluated, Parsed, RunError, RunErrorKind, eval_within};

const CLICKS_DEEP: usize = 3;

/// What is typed into the first form: every pair of these, for its first label and for the others.
const FIRST: [&str; 5] = ["0", "1", "2", "", "ann"];

/// What is typed into a later form's fields, given each label.
const LATER: [fn(&str) -> String; 3] = [|_| "1".to_owned(), |_| "7".to_owned(), str::to_owned];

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
        && page
            .clicks()
            .iter()
            .any(|click| attempts(click, clicks).any(|next| is_wrong(next, clicks - 1)))
}

fn attempts(click: &Click, clicks: usize) -> impl Iterator<Item = Result<Evaluated, RunError>> {
    let mut labels = 0;
    let first = click.follow(|label| {
        labels += 1;
        LATER[0](label)
    });
    let others = LATER[1..].iter().filter(move |_| labels > 0).map(|typed| click.follow(typed));
    let count =
        if labels > 0 && clicks == CLICKS_DEEP { FIRST.len().pow(labels.min(2)) } else { 0 };
    let pairs = (0..count).map(|pair| {
        let mut next = pair % FIRST.len();
        click.follow(|_| FIRST[std::mem::replace(&mut next, pair / FIRST.len())].to_owned())
    });
    [first].into_iter().chain(others).chain(pairs)
}
