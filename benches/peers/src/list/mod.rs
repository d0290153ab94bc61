//! A list as sites have it: behind a guard, with a helper for each row, a `switch`, a URL, an inner
//! loop and an `if`.
//!
//! Each engine fetches its own copy of the rows, as it would from a database, and pays for that.

mod in_maud;
mod in_templates;
pub(crate) mod in_tinylinks;
mod issues;

pub use in_maud::{maud, maud_markup};
pub use in_templates::{askama, minijinja};
pub use in_tinylinks::{tinylinks, tinylinks_json};
pub use issues::{Issue, MEMBER, PATH, PROJECT, Rows, Status, rows};

pub fn serde_json(rows: std::sync::Arc<Rows>) -> impl Fn() -> Vec<u8> {
    move || serde_json::to_vec(&Rows::clone(&rows)).unwrap()
}
