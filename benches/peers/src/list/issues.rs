//! The rows of the list, and who may see them.

use std::sync::Arc;

pub const MEMBER: &str = "Ada Lovelace";
pub const PROJECT: i64 = 7;
/// The list of that project.
pub const PATH: &str = "/projects/7/issues";

#[derive(Clone, Copy, serde::Serialize)]
pub enum Status {
    Open,
    Started,
    Closed,
}

/// Its fields are in the order in which `json` writes them.
#[derive(Clone, serde::Serialize)]
pub struct Issue {
    pub comments: i64,
    pub labels: Vec<String>,
    pub number: i64,
    pub status: Status,
    pub title: String,
}

pub type Rows = Vec<Issue>;

/// One title in four needs escaping. An issue has up to three labels, and two in three have comments.
pub fn rows(count: usize) -> Arc<Rows> {
    let titles = [
        "The search forgets its filter on page",
        "Quotes & <brackets> break the title of",
        "Slow start with database",
        "Let a guest follow milestone",
    ];
    let labels = ["bug", "help wanted", "design"];
    let issue = |index: usize| Issue {
        comments: (index % 3 * 4) as i64,
        labels: labels[..index % 4].iter().map(|&label| label.to_owned()).collect(),
        number: index as i64 + 1,
        status: [Status::Open, Status::Started, Status::Closed][index / 2 % 3],
        title: format!("{} {index}", titles[index % 4]),
    };
    Arc::new((0..count).map(issue).collect())
}

pub fn is_member(user: &str, project: i64) -> bool {
    user == MEMBER && project == PROJECT
}
