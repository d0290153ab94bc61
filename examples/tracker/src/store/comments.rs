//! What is said under an issue.

use crate::database::Db;
use crate::names::Username;

#[derive(sqlx::FromRow)]
pub struct Comment {
    author: Username,
    day: String,
    body: String,
}

tinylinks::module! { comment_store {
    extern transaction db: Db;
    extern struct Comment { author: Username, day: string, body: string }

    extern async fun load_comments(project: Slug, number: IssueNumber) -> [Comment] requires MayRead(project) {
        sqlx::query_as(
            "SELECT author, date(created) AS day, body FROM comments
             WHERE project = ? AND number = ? ORDER BY id",
        ).bind(project).bind(number).fetch_all(&mut *db).await?
    }

    extern async fun insert_comment(author: Username, project: Slug, number: IssueNumber, body: string)
    requires Posted(), LoggedIn(author), MayPost(project) {
        sqlx::query("INSERT INTO comments (project, number, author, body) VALUES (?, ?, ?, ?)")
            .bind(project).bind(number).bind(author).bind(body).execute(&mut *db).await?;
    }
} }
