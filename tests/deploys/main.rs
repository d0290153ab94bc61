//! Links and forms of a program with routes, when that program is replaced by an edited one.

#[path = "../serving/client.rs"]
mod client;
mod edits;
mod generated;
#[path = "../support/generator/mod.rs"]
#[expect(dead_code, reason = "nothing is shrunk here")]
mod generator;
mod golden;
mod marks;
#[path = "../support/markup.rs"]
mod markup;
mod requests;
mod snapshots;
