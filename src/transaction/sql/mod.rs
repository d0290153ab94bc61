//! Transactions on sqlx.
//!
//! Each file uses only those before it:
//!
//! | file | its job |
//! |---|---|
//! | `error` | The words of what can fail |
//! | `records` | The library's table, and the digest of a submission. Both are stored data. |
//! | `dialect`, `sqlite`, `postgres` | What differs from one database to another |
//! | `open` | One transaction, from `BEGIN` to its end |
//! | `pools` | The two pools, and what the library does with them outside a run |
//! | `attempt` | One try: its connection, and what it has called |
//! | `protocol` | The order of look-ups, tries, the commit and the put-off calls |
//! | `database`, `url` | What users see |

mod attempt;
mod database;
mod dialect;
mod error;
mod open;
mod pools;
#[cfg(feature = "sqlx-postgres")]
mod postgres;
mod protocol;
mod records;
#[cfg(feature = "sqlx-sqlite")]
mod sqlite;
mod url;

pub use database::{Database, Driver};
