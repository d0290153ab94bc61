//! The list in maud, with the same helpers.

use std::hint::black_box;
use std::sync::Arc;

use maud::{Markup, html};

use super::issues::{Issue, MEMBER, PROJECT, Rows, Status, is_member};

fn badge(status: Status) -> Markup {
    match status {
        Status::Open => html! { span class="badge open" { "Open" } },
        Status::Started => html! { span class="badge started" { "Started" } },
        Status::Closed => html! { span class="badge closed" { "Closed" } },
    }
}

fn issue_row(project: i64, issue: &Issue) -> Markup {
    html! { li {
        a href={ "/projects/" (project) "/issues/" (issue.number) } { (issue.title) }
        (badge(issue.status))
        @for label in &issue.labels { span class="label" { (label) } }
        @if issue.comments > 0 { span class="count" { (issue.comments) " comments" } }
    } }
}

pub fn maud_markup(project: i64, issues: &[Issue]) -> Markup {
    html! { main {
        h1 { "Issues of project " (project) }
        ul { @for issue in issues { (issue_row(project, issue)) } }
    } }
}

pub fn maud(rows: Arc<Rows>) -> impl Fn() -> String {
    move || {
        let project = black_box(PROJECT);
        assert!(is_member(MEMBER, project));
        maud_markup(project, &rows.to_vec()).into_string()
    }
}
