//! A form happens wholly, once, and as if it ran alone.
//!
//! `suite` is compiled once for each database. PostgreSQL's tests are ignored, and run under
//! `.ci/postgres`. `mutations` shows that the tests fail with each mechanism switched off.

#![expect(clippy::duplicate_mod, reason = "the suite runs on both databases")]

#[path = "../support/markup.rs"]
mod markup;
mod postgres;
#[path = "../support/postgres.rs"]
mod postgres_server;
mod probe;
mod sqlite;
mod urls;
