//! The table of submissions that have been carried out.
//!
//! **The table and the bytes of a digest never change.** Replicas of two releases share one
//! database, and each must know the other's records.

use sha2::{Digest as _, Sha256};
use sqlx::{ColumnIndex, Decode, Encode, Executor, IntoArguments, Type};
use tinylinks_core::__private::Value;

/// Names a submission. It takes in the token, which is secret, so it is no help in guessing a field.
pub struct Digest([u8; 32]);

impl Digest {
    /// `fields` are the values of the form's labels. So a copy is one however its body is encoded.
    pub fn of(token: &[u8], fields: &[Value]) -> Digest {
        let mut hasher = Sha256::new();
        write(b'k', token, &mut hasher);
        fields.iter().for_each(|field| write_value(field, &mut hasher));
        Digest(hasher.finalize().into())
    }
}

fn write(tag: u8, bytes: &[u8], hasher: &mut Sha256) {
    hasher.update([tag]);
    hasher.update((bytes.len() as u64).to_le_bytes());
    hasher.update(bytes);
}

/// A label's value is at most a list of files, so this does not go deep.
fn write_value(value: &Value, hasher: &mut Sha256) {
    match value {
        Value::Str(text) => write(b's', text.as_bytes(), hasher),
        Value::File(file) => {
            write(b'n', file.name().as_bytes(), hasher);
            write(b't', file.content_type().as_bytes(), hasher);
            write(b'f', file.bytes(), hasher);
        }
        Value::List(items) => write_items(items.iter(), hasher),
        Value::Option(content) => write_items(content.as_slice().iter(), hasher),
        // A truth value, a number, a variant or a result, as programs print them.
        other => write(b'v', other.to_string().as_bytes(), hasher),
    }
}

fn write_items<'a>(items: impl Iterator<Item = &'a Value>, hasher: &mut Sha256) {
    hasher.update(b"[");
    items.for_each(|item| write_value(item, hasher));
    hasher.update(b"]");
}

pub struct Record {
    /// Where the submission redirected to, if it did.
    pub redirect: Option<String>,
}

/// The most records that one sweep removes, so that it holds its lock briefly.
pub const SWEEP: u64 = 1000;

pub trait Query<T>: Future<Output = sqlx::Result<T>> + Send {}

impl<T, F: Future<Output = sqlx::Result<T>> + Send> Query<T> for F {}

/// The statements that are the same on each database. Their bounds are then written once.
pub trait Records: sqlx::Database {
    fn execute(connection: &mut Self::Connection, sql: &'static str) -> impl Query<()>;

    fn find(connection: &mut Self::Connection, digest: &Digest) -> impl Query<Option<Record>>;

    /// Whether it was new.
    fn insert(
        connection: &mut Self::Connection,
        digest: &Digest,
        record: Record,
        expires: i64,
    ) -> impl Query<bool>;

    fn any_expired(connection: &mut Self::Connection, before: i64) -> impl Query<bool>;

    /// How many it removed.
    fn remove_expired(connection: &mut Self::Connection, before: i64) -> impl Query<u64>;
}

impl<DB: sqlx::Database> Records for DB
where
    for<'c> &'c mut DB::Connection: Executor<'c, Database = DB>,
    DB::Arguments: IntoArguments<DB>,
    for<'q> &'q [u8]: Encode<'q, DB> + Type<DB>,
    for<'q> Option<String>: Encode<'q, DB> + Decode<'q, DB> + Type<DB>,
    for<'q> i64: Encode<'q, DB> + Type<DB>,
    usize: ColumnIndex<DB::Row>,
{
    async fn execute(connection: &mut DB::Connection, sql: &'static str) -> sqlx::Result<()> {
        connection.execute(sql).await.map(drop)
    }

    async fn find(
        connection: &mut DB::Connection,
        digest: &Digest,
    ) -> sqlx::Result<Option<Record>> {
        let query =
            sqlx::query_scalar("SELECT redirect FROM tinylinks_submissions WHERE digest = $1");
        let found = query.bind(&digest.0[..]).fetch_optional(connection).await?;
        Ok(found.map(|redirect| Record { redirect }))
    }

    async fn insert(
        connection: &mut DB::Connection,
        digest: &Digest,
        record: Record,
        expires: i64,
    ) -> sqlx::Result<bool> {
        let query = sqlx::query(
            "INSERT INTO tinylinks_submissions (digest, redirect, expires) VALUES ($1, $2, $3) \
             ON CONFLICT DO NOTHING RETURNING 1",
        );
        let query = query.bind(&digest.0[..]).bind(record.redirect).bind(expires);
        Ok(!query.fetch_all(connection).await?.is_empty())
    }

    async fn any_expired(connection: &mut DB::Connection, before: i64) -> sqlx::Result<bool> {
        let query = sqlx::query("SELECT 1 FROM tinylinks_submissions WHERE expires < $1 LIMIT 1");
        Ok(query.bind(before).fetch_optional(connection).await?.is_some())
    }

    async fn remove_expired(connection: &mut DB::Connection, before: i64) -> sqlx::Result<u64> {
        let query = sqlx::query(
            "DELETE FROM tinylinks_submissions WHERE digest IN \
             (SELECT digest FROM tinylinks_submissions WHERE expires < $1 LIMIT $2) RETURNING 1",
        );
        Ok(query.bind(before).bind(SWEEP as i64).fetch_all(connection).await?.len() as u64)
    }
}
