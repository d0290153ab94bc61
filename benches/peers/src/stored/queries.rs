//! The database, and the queries of both sites.

use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqliteSynchronous};
use sqlx::{ConnectOptions, SqliteConnection};
use tempfile::TempDir;

use crate::list::{Issue, MEMBER, PROJECT, Status, rows};

const SCHEMA: &str = "
    CREATE TABLE members (project INTEGER, name TEXT, PRIMARY KEY (project, name));
    CREATE TABLE issues (project INTEGER, number INTEGER, title TEXT, status INTEGER, labels TEXT,
        comments INTEGER, PRIMARY KEY (project, number));
    CREATE TABLE comments (project INTEGER, author TEXT, text TEXT);
    CREATE TABLE submissions (key TEXT PRIMARY KEY, redirect TEXT, expires INTEGER) WITHOUT ROWID;
    CREATE INDEX submissions_expires ON submissions (expires);";

/// A file with one member and 25 issues. It is removed when this is dropped.
pub struct Store {
    pub options: SqliteConnectOptions,
    _folder: TempDir,
}

impl Store {
    pub async fn new(synchronous: SqliteSynchronous) -> sqlx::Result<Store> {
        let folder = TempDir::new()?;
        let options = SqliteConnectOptions::new()
            .filename(folder.path().join("site.db"))
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(synchronous);
        let db = &mut options.connect().await?;
        sqlx::raw_sql(SCHEMA).execute(&mut *db).await?;
        let member = sqlx::query("INSERT INTO members VALUES (?, ?)").bind(PROJECT).bind(MEMBER);
        member.execute(&mut *db).await?;
        for Issue { number, title, status, labels, comments } in rows(25).iter() {
            let issue = sqlx::query("INSERT INTO issues VALUES (?, ?, ?, ?, ?, ?)").bind(PROJECT);
            let issue = issue.bind(number).bind(title).bind(*status as u8).bind(labels.join(","));
            issue.bind(comments).execute(&mut *db).await?;
        }
        Ok(Store { options, _folder: folder })
    }

    pub async fn comments(&self) -> sqlx::Result<i64> {
        let db = &mut self.options.connect().await?;
        sqlx::query_scalar("SELECT count(*) FROM comments").fetch_one(db).await
    }
}

pub async fn is_member(db: &mut SqliteConnection, user: &str, project: i64) -> sqlx::Result<bool> {
    let query = sqlx::query("SELECT 1 FROM members WHERE project = ? AND name = ?");
    Ok(query.bind(project).bind(user).fetch_optional(db).await?.is_some())
}

pub async fn issues(db: &mut SqliteConnection, project: i64) -> sqlx::Result<Vec<Issue>> {
    let query = sqlx::query_as(
        "SELECT number, title, status, labels, comments FROM issues WHERE project = ? ORDER BY number",
    );
    let issue = |(number, title, status, labels, comments): (_, _, u8, String, _)| Issue {
        number,
        title,
        status: [Status::Open, Status::Started, Status::Closed][usize::from(status)],
        labels: labels.split_terminator(',').map(str::to_owned).collect(),
        comments,
    };
    Ok(query.bind(project).fetch_all(db).await?.into_iter().map(issue).collect())
}

pub async fn add_comment(
    db: &mut SqliteConnection,
    project: i64,
    user: &str,
    text: &str,
) -> sqlx::Result<()> {
    let query = sqlx::query("INSERT INTO comments VALUES (?, ?, ?)");
    query.bind(project).bind(user).bind(text).execute(db).await.map(drop)
}
