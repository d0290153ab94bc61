//! The catalogue, the stock and the orders, in SQL that both databases take.
//!
//! Nothing here begins a transaction, checks the stock again or looks for an order that was sent
//! twice. `extern transaction` in `pages.rs` sees to those.

use sqlx::{AssertSqlSafe, Pool, Result, query, query_as, query_scalar};

use super::{BEGIN_ALONE, Db, SERIAL};
use crate::goods::{Item, Line};

type Connection = <Db as sqlx::Database>::Connection;

/// A real shop keeps password hashes, made with a crate such as `argon2`.
const DEMO_ACCOUNTS: [(&str, &str); 2] = [("ada", "lovelace"), ("alan", "turing")];

/// A browser's session id.
pub type Visitor = [u8; 16];

/// Replicas that start together take turns at this.
pub async fn make_tables(pool: &Pool<Db>) -> Result<()> {
    let schema = format!(
        r#"{BEGIN_ALONE};
        CREATE TABLE IF NOT EXISTS items (
            rowid INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, price BIGINT NOT NULL, about TEXT NOT NULL);
        CREATE TABLE IF NOT EXISTS stock (item TEXT PRIMARY KEY, count BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS orders (
            rowid {SERIAL} PRIMARY KEY, "user" TEXT NOT NULL, items TEXT NOT NULL, total BIGINT NOT NULL);
        CREATE TABLE IF NOT EXISTS logouts (visitor BYTEA PRIMARY KEY, count BIGINT NOT NULL);
        INSERT INTO items (rowid, name, price, about) VALUES
            (1, 'Tea', 350, 'Loose Assam, strong enough for a long proof.'),
            (2, 'Marmalade', 520, 'Seville oranges, cut thick.'),
            (3, 'Oatcakes', 205, 'Rough, plain & good with cheese.'),
            (4, 'Honey', 780, 'From heather, gathered in August.')
            ON CONFLICT DO NOTHING;
        INSERT INTO stock VALUES ('Tea', 100), ('Marmalade', 1), ('Oatcakes', 50), ('Honey', 10)
            ON CONFLICT DO NOTHING;
        COMMIT"#
    );
    sqlx::raw_sql(AssertSqlSafe(schema)).execute(pool).await.map(drop)
}

pub fn password_fits(user: &str, password: &str) -> bool {
    DEMO_ACCOUNTS.contains(&(user, password))
}

pub async fn items(db: &mut Connection) -> Result<Vec<Item>> {
    let rows =
        query_as("SELECT name, price, about FROM items ORDER BY rowid").fetch_all(db).await?;
    Ok(rows.into_iter().map(|(name, price, about)| Item { name, price, about }).collect())
}

pub async fn stock(db: &mut Connection, item: &str) -> Result<i64> {
    let count = query_scalar("SELECT count FROM stock WHERE item = $1").bind(item);
    Ok(count.fetch_optional(db).await?.unwrap_or(0))
}

pub async fn sell(db: &mut Connection, user: &str, cart: &[Line], total: i64) -> Result<()> {
    let mut items: Vec<_> = cart.iter().map(|line| line.what.as_str()).collect();
    let order = query(r#"INSERT INTO orders ("user", items, total) VALUES ($1, $2, $3)"#);
    order.bind(user).bind(items.join(", ")).bind(total).execute(&mut *db).await?;
    // Two carts then lock their rows in the same order. PostgreSQL takes a second to see a deadlock.
    items.sort_unstable();
    for item in items {
        let take = query("UPDATE stock SET count = count - 1 WHERE item = $1");
        take.bind(item).execute(&mut *db).await?;
    }
    Ok(())
}

pub async fn orders(db: &mut Connection, user: &str) -> Result<Vec<Line>> {
    let orders =
        query_as(r#"SELECT items, total FROM orders WHERE "user" = $1 ORDER BY rowid DESC"#);
    let rows = orders.bind(user).fetch_all(db).await?;
    Ok(rows.into_iter().map(|(what, price)| Line { what, price }).collect())
}

pub async fn logouts(pool: &Pool<Db>, visitor: Visitor) -> Result<i64> {
    let count = query_scalar("SELECT count FROM logouts WHERE visitor = $1").bind(&visitor[..]);
    Ok(count.fetch_optional(pool).await?.unwrap_or(0))
}

pub async fn log_out(db: &mut Connection, visitor: Visitor) -> Result<()> {
    let count_up = query(
        "INSERT INTO logouts VALUES ($1, 1) ON CONFLICT (visitor) DO UPDATE SET count = logouts.count + 1",
    );
    count_up.bind(&visitor[..]).execute(db).await.map(drop)
}
