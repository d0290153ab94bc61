//! Brings a database up to date. Its `user_version` is the number of steps that it has had.

use sqlx::{SqliteConnection, SqliteExecutor};

/// To change the schema, add a step. Never edit one that has been released.
const STEPS: &[&str] = &[
    include_str!("migrations/1_issues.sql"),
    include_str!("migrations/2_logins.sql"),
    include_str!("migrations/3_search.sql"),
    include_str!("migrations/4_edits.sql"),
    include_str!("migrations/5_tokens.sql"),
];

#[derive(Clone, Copy, PartialEq)]
pub struct Version(usize);

impl Version {
    pub const EMPTY: Version = Version(0);
    pub const LATEST: Version = Version(STEPS.len());

    pub async fn of(db: impl SqliteExecutor<'_>) -> anyhow::Result<Version> {
        let version: i32 = sqlx::query_scalar("PRAGMA user_version").fetch_one(db).await?;
        match usize::try_from(version) {
            Ok(steps) if steps <= STEPS.len() => Ok(Version(steps)),
            _ => anyhow::bail!(
                "its schema has version {version}, and this tracker knows only up to {}",
                STEPS.len()
            ),
        }
    }
}

/// Gives the version that it had.
pub async fn run(db: &mut SqliteConnection) -> anyhow::Result<Version> {
    let version = Version::of(&mut *db).await?;
    for step in &STEPS[version.0..] {
        sqlx::raw_sql(*step).execute(&mut *db).await?;
    }
    let mark = format!("PRAGMA user_version = {}", STEPS.len());
    sqlx::raw_sql(sqlx::AssertSqlSafe(mark)).execute(db).await?;
    Ok(version)
}
