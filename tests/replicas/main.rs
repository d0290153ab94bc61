//! A form happens wholly, once, and as if it ran alone, with two server processes on one database.
//!
//! `server` sells things, and stops or fails at whichever step a test asks. So each race is made
//! to happen, and is not hoped for. Each test has a twin that runs it on a bare pool, or with a
//! mechanism switched off, and names the promise that is then broken.

mod audit;
mod client;
#[path = "../support/database.rs"]
mod database;
#[path = "../support/examples.rs"]
mod examples;
mod hang_ups;
mod kills;
#[path = "../support/markup.rs"]
#[expect(dead_code, reason = "these pages have no links")]
mod markup;
mod mishaps;
mod protocol;
mod rush;
mod site;
mod unrelated;
