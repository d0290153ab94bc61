//! What is said under an issue.

use crate::database::Db;
use crate::names::Username;

#[derive(Clone, Copy, sqlx::Type, tinylinks::Data)]
#[sqlx(transparent)]
pub struct CommentId(i64);

#[derive(sqlx::FromRow, tinylinks::Data)]
pub struct Comment {
    id: CommentId,
    author: Username,
    day: String,
    body: String,
    version: i64,
}

tinylinks::module! { comment_store {
    use {Comment, CommentId};
    extern transaction db: Db;

    extern async fun load_comments(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
        skip: int, take: int,
    ) -> [Comment] requires MayRead(project) {
        sqlx::query_as(
            "SELECT *, date(created) AS day FROM comments
             WHERE project = ? AND number = ? ORDER BY id LIMIT ? OFFSET ?",
        ).bind(project).bind(number).bind(take).bind(skip).fetch_all(&mut *db).await?
    }

    extern async fun load_comment(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
        #[unguarded("found only within the project")] id: CommentId,
    ) -> option<Comment> requires MayRead(project) gives for (comment <- result) comment.id == id {
        sqlx::query_as("SELECT *, date(created) AS day FROM comments WHERE project = ? AND number = ? AND id = ?")
            .bind(project).bind(number).bind(id).fetch_optional(&mut *db).await?
    }

    extern async fun comments_before(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
        #[unguarded("found only within the project")] id: CommentId,
    ) -> int requires MayRead(project) {
        sqlx::query_scalar("SELECT count(*) FROM comments WHERE project = ? AND number = ? AND id < ?")
            .bind(project).bind(number).bind(id).fetch_one(&mut *db).await?
    }

    extern async fun insert_comment(
        author: Username, project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
        body: string,
    ) -> CommentId requires Posted(), LoggedIn(author), MayPost(project) {
        sqlx::query_scalar("INSERT INTO comments (project, number, author, body) VALUES (?, ?, ?, ?) RETURNING id")
            .bind(project).bind(number).bind(author).bind(body).fetch_one(&mut *db).await?
    }

    extern async fun update_comment(project: Slug, id: CommentId, body: string)
    requires Posted(), MayEditComment(project, id) {
        sqlx::query("UPDATE comments SET body = ?, version = version + 1 WHERE project = ? AND id = ?")
            .bind(body).bind(project).bind(id).execute(&mut *db).await?;
    }

    extern async fun delete_comment(project: Slug, id: CommentId) requires Posted(), MayEditComment(project, id) {
        sqlx::query("DELETE FROM comments WHERE project = ? AND id = ?")
            .bind(project).bind(id).execute(&mut *db).await?;
    }
} }
