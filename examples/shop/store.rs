//! The catalogue and the orders, in SQLite. Prices are in cents.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rusqlite::{Connection, OptionalExtension, Result, Row};

const SCHEMA: &str = "
    CREATE TABLE IF NOT EXISTS items (name TEXT PRIMARY KEY, price INTEGER NOT NULL, about TEXT NOT NULL);
    CREATE TABLE IF NOT EXISTS orders (id TEXT PRIMARY KEY, user TEXT NOT NULL, items TEXT NOT NULL, total INTEGER NOT NULL);
    CREATE TABLE IF NOT EXISTS logouts (visitor BLOB PRIMARY KEY, count INTEGER NOT NULL);
    INSERT OR IGNORE INTO items VALUES
        ('Tea', 350, 'Loose Assam, strong enough for a long proof.'),
        ('Marmalade', 520, 'Seville oranges, cut thick.'),
        ('Oatcakes', 205, 'Rough, plain & good with cheese.'),
        ('Honey', 780, 'From heather, gathered in August.');
";

/// A real shop keeps password hashes, made with a crate such as `argon2`.
const DEMO_ACCOUNTS: [(&str, &str); 2] = [("ada", "lovelace"), ("alan", "turing")];

/// A browser's session id.
pub type Visitor = [u8; 16];

/// Something on the shelf.
pub struct Item {
    pub name: String,
    pub price: i64,
    pub about: String,
}

/// One line of a cart or a bill.
pub struct Line {
    pub what: String,
    pub price: i64,
}

/// Its queries are quick, so they run in line. Slow ones belong in an `extern async fun`.
#[derive(Clone)]
pub struct Store(Arc<Mutex<Connection>>);

impl Store {
    /// In memory, unless there is a path.
    pub fn open(path: Option<&str>) -> Result<Store> {
        let connection = path.map_or_else(Connection::open_in_memory, Connection::open)?;
        connection.execute_batch(SCHEMA)?;
        Ok(Store(Arc::new(Mutex::new(connection))))
    }

    fn connection(&self) -> MutexGuard<'_, Connection> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn random_id(&self) -> Result<String> {
        self.connection().query_row("SELECT hex(randomblob(16))", [], |row| row.get(0))
    }

    pub fn items(&self) -> Result<Vec<Item>> {
        let connection = self.connection();
        let mut query =
            connection.prepare_cached("SELECT name, price, about FROM items ORDER BY rowid")?;
        let item =
            |row: &Row| Ok(Item { name: row.get(0)?, price: row.get(1)?, about: row.get(2)? });
        query.query_map([], item)?.collect()
    }

    pub fn password_fits(&self, user: &str, password: &str) -> bool {
        DEMO_ACCOUNTS.contains(&(user, password))
    }

    /// False if there already is an order with this id.
    pub fn charge(&self, order: &str, user: &str, cart: &[Line], total: i64) -> Result<bool> {
        let items = cart.iter().map(|line| line.what.as_str()).collect::<Vec<_>>().join(", ");
        Ok(self.connection().execute(
            "INSERT OR IGNORE INTO orders VALUES (?, ?, ?, ?)",
            (order, user, items, total),
        )? == 1)
    }

    pub fn orders(&self, user: &str) -> Result<Vec<Line>> {
        let connection = self.connection();
        let mut query = connection
            .prepare_cached("SELECT items, total FROM orders WHERE user = ? ORDER BY rowid DESC")?;
        query.query_map([user], |row| Ok(Line { what: row.get(0)?, price: row.get(1)? }))?.collect()
    }

    pub fn logouts(&self, visitor: Visitor) -> Result<i64> {
        let count = self.connection().query_row(
            "SELECT count FROM logouts WHERE visitor = ?",
            [visitor],
            |row| row.get(0),
        );
        Ok(count.optional()?.unwrap_or(0))
    }

    pub fn log_out(&self, visitor: Visitor) -> Result<()> {
        let count_up =
            "INSERT INTO logouts VALUES (?, 1) ON CONFLICT DO UPDATE SET count = count + 1";
        self.connection().execute(count_up, [visitor]).map(drop)
    }
}
