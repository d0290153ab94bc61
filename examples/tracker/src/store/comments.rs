//! What is said under an issue.

use sqlx::SqlitePool;

use crate::names::Username;

#[derive(sqlx::FromRow)]
pub struct Comment {
    author: Username,
    day: String,
    body: String,
}

tinylinks::module! { comment_store {
    extern use db: SqlitePool;
    extern struct Comment { author: Username, day: string, body: string }

    extern async fun load_comments(project: Slug, number: int) -> [Comment] requires MayRead(project) {
        sqlx::query_as(
            "SELECT author, date(created) AS day, body FROM comments
             WHERE project = ? AND number = ? ORDER BY id",
        ).bind(project).bind(number).fetch_all(&db).await?
    }

    // Whether the issue is still there.
    extern async fun insert_comment(author: Username, project: Slug, number: int, body: string) -> bool
    requires Posted(), LoggedIn(author), MayPost(project) {
        sqlx::query(
            "INSERT INTO comments (project, number, author, body)
             SELECT project, number, ?, ? FROM issues WHERE project = ? AND number = ?",
        ).bind(author).bind(body).bind(project).bind(number).execute(&db).await?.rows_affected() == 1
    }
} }
