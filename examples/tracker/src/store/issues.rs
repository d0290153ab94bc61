//! Issues and their attachments.

use sqlx::SqliteConnection;
use sqlx::types::Json;
use tinylinks::File;

use crate::database::{Db, search};
use crate::names::{Slug, Username};
use crate::text::is_blank;

/// It counts within its project.
#[derive(Clone, Copy, sqlx::Type, tinylinks::Data)]
#[sqlx(transparent)]
pub struct IssueNumber(i64);

#[derive(sqlx::Type, tinylinks::Data)]
pub enum Status {
    Open,
    Closed,
}

#[derive(sqlx::FromRow, tinylinks::Data)]
pub struct Issue {
    number: IssueNumber,
    author: Username,
    day: String,
    status: Status,
    title: String,
    body: String,
    #[sqlx(json)]
    labels: Vec<String>,
    attachment: Option<String>,
    comments: i64,
    version: i64,
}

/// What the author of an issue types.
#[derive(tinylinks::Data)]
pub struct Draft {
    title: String,
    body: String,
    labels: Vec<String>,
}

async fn attach(
    db: &mut SqliteConnection,
    project: &Slug,
    number: IssueNumber,
    upload: Option<File>,
) -> sqlx::Result<()> {
    let Some(file) = upload else { return Ok(()) };
    // The browser chose these, so there is nothing for its user to mend.
    let name = Some(file.name()).filter(|it| !is_blank(it));
    let content_type = Some(file.content_type()).filter(|it| it.len() <= 255);
    sqlx::query("REPLACE INTO attachments VALUES (?, ?, ?, ?, ?)")
        .bind(project)
        .bind(number)
        .bind(name.unwrap_or("attachment"))
        .bind(content_type.unwrap_or("application/octet-stream"))
        .bind(file.bytes())
        .execute(db)
        .await
        .map(drop)
}

tinylinks::module! { issue_store {
    use {Draft, Issue, IssueNumber, Status};
    extern transaction db: Db;

    extern async fun load_issue(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
    ) -> option<Issue>
    requires MayRead(project) gives for (issue <- result) issue.number == number {
        sqlx::query_as("SELECT * FROM full_issues WHERE project = ? AND number = ?")
            .bind(project).bind(number).fetch_optional(&mut *db).await?
    }

    extern async fun last_number(project: Slug) -> IssueNumber requires MayRead(project) {
        sqlx::query_scalar("SELECT last_number FROM projects WHERE slug = ?").bind(project).fetch_one(&mut *db).await?
    }

    extern async fun author_of(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
    ) -> option<Username> requires MayRead(project) {
        sqlx::query_scalar("SELECT author FROM issues WHERE project = ? AND number = ?")
            .bind(project).bind(number).fetch_optional(&mut *db).await?
    }

    extern async fun load_attachment(
        project: Slug,
        #[unguarded("found only within the project")] number: IssueNumber,
    ) -> option<file> requires MayRead(project) {
        sqlx::query_as("SELECT name, content_type, bytes FROM attachments WHERE project = ? AND number = ?")
            .bind(project).bind(number).fetch_optional(&mut *db).await?
            .map(|(name, content_type, bytes): (String, String, Vec<u8>)| File::new(name, content_type, bytes))
    }

    extern async fun insert_issue(author: Username, project: Slug, draft: Draft, upload: option<file>)
    -> IssueNumber requires Posted(), LoggedIn(author), MayPost(project) {
        let number = sqlx::query_scalar(
            "UPDATE projects SET last_number = last_number + 1 WHERE slug = ? RETURNING last_number",
        ).bind(&project).fetch_one(&mut *db).await?;
        sqlx::query("INSERT INTO issues (project, number, author, title, body, labels) VALUES (?, ?, ?, ?, ?, ?)")
            .bind(&project).bind(number).bind(author)
            .bind(draft.title).bind(draft.body).bind(Json(draft.labels))
            .execute(&mut *db).await?;
        search::catch_up(db).await?;
        attach(db, &project, number, upload).await?;
        number
    }

    // With no upload, the attachment stays as it is.
    extern async fun update_issue(project: Slug, number: IssueNumber, draft: Draft, upload: option<file>)
    requires Posted(), MayEdit(project, number) {
        sqlx::query(
            "UPDATE issues SET title = ?, body = ?, labels = ?, version = version + 1
             WHERE project = ? AND number = ?",
        ).bind(draft.title).bind(draft.body).bind(Json(draft.labels)).bind(&project).bind(number)
            .execute(&mut *db).await?;
        search::catch_up(db).await?;
        attach(db, &project, number, upload).await?
    }

    extern async fun update_status(project: Slug, number: IssueNumber, status: Status)
    requires Posted(), MayClose(project, number) {
        sqlx::query("UPDATE issues SET status = ? WHERE project = ? AND number = ?")
            .bind(status).bind(project).bind(number).execute(&mut *db).await?;
    }

    extern async fun delete_attachment(project: Slug, number: IssueNumber) requires Posted(), MayEdit(project, number) {
        sqlx::query("DELETE FROM attachments WHERE project = ? AND number = ?")
            .bind(project).bind(number).execute(&mut *db).await?;
    }

    extern async fun delete_issue(project: Slug, number: IssueNumber) requires Posted(), MayEdit(project, number) {
        sqlx::query("DELETE FROM issues WHERE project = ? AND number = ?")
            .bind(project).bind(number).execute(&mut *db).await?;
    }
} }
