//! Types the URL of each route with a few values, and follows what its page holds.

use tinylinks_core::{
    Budget, Evaluated, ParameterType, Parsed, RunError, RunErrorKind, visit_within,
};

const CLICKS_DEEP: usize = 3;

pub fn go_wrong(program: &Parsed) -> bool {
    let typed = [("1", "true"), ("2", "false"), ("7", "true")];
    program.routes().iter().any(|route| {
        typed.into_iter().any(|(text, truth)| {
            let url = route.url(|parameter| {
                if parameter.value_type() == ParameterType::Bool { truth } else { text }.to_owned()
            });
            leads_wrong(
                visit_within(program, &url, Budget::default().steps(5000)),
                text,
                CLICKS_DEEP,
            )
        })
    })
}

fn leads_wrong(outcome: Result<Evaluated, RunError>, text: &str, clicks: usize) -> bool {
    outcome.map_or_else(
        |error| error.kind() == RunErrorKind::Wrong,
        |page| {
            let mut next = page.clicks().into_iter().filter(|_| clicks > 0);
            next.any(|click| leads_wrong(click.follow(|_| text.to_owned()), text, clicks - 1))
        },
    )
}
