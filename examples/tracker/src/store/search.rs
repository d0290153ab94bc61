//! Finding a project's issues.

use sqlx::{QueryBuilder, Sqlite};

use super::issues::Status;
use crate::database::Db;
use crate::database::search::{has_label, has_word};
use crate::names::Slug;

#[derive(tinylinks::Data)]
pub struct Search {
    status: Status,
    words: Option<String>,
    label: Option<String>,
}

/// Adds the rest of a query for the issues that have all that the search asks for.
fn from_matching(query: &mut QueryBuilder<Sqlite>, project: &Slug, search: Search) {
    let (mut conditions, mut numbers) =
        (Vec::from_iter(search.label.as_deref().map(has_label)), Vec::new());
    for word in search.words.unwrap_or_default().split_whitespace() {
        match word.strip_prefix('#').and_then(|digits| digits.parse::<i64>().ok()) {
            Some(number) => numbers.push(number),
            None => conditions.push(has_word(word)),
        }
    }
    conditions.sort();
    conditions.dedup();
    if conditions.is_empty() {
        query.push(" FROM issues WHERE true");
    } else {
        // With `CROSS`, SQLite starts from the index of words.
        query
            .push(" FROM search CROSS JOIN issues ON search_id = search.rowid WHERE search MATCH ");
        query.push_bind(conditions.join(" "));
    }
    query
        .push(" AND project = ")
        .push_bind(project)
        .push(" AND status = ")
        .push_bind(search.status);
    for number in numbers {
        query.push(" AND number = ").push_bind(number);
    }
}

tinylinks::module! { search_store {
    use Search;
    extern transaction db: Db;

    extern async fun count_issues(project: Slug, search: Search) -> int requires MayRead(project) {
        let mut query = QueryBuilder::new("SELECT count(*)");
        from_matching(&mut query, &project, search);
        query.build_query_scalar().fetch_one(&mut *db).await?
    }

    extern async fun search_issues(project: Slug, search: Search, skip: int, take: int) -> [Issue]
    requires MayRead(project) gives for (issue <- result) issue.status == search.status {
        let mut query = QueryBuilder::new("SELECT * FROM full_issues WHERE project = ");
        query.push_bind(&project).push(" AND number IN (SELECT number");
        from_matching(&mut query, &project, search);
        query.push(" ORDER BY number DESC LIMIT ").push_bind(take).push(" OFFSET ").push_bind(skip);
        query.push(") ORDER BY number DESC").build_query_as().fetch_all(&mut *db).await?
    }
} }
