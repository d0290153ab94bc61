//! The [list](crate::list) read from SQLite, and a form that adds a comment: in tinylinks, and by hand.
//!
//! Both sites run the same queries. Each request is one transaction, and a form acts only once.

mod by_hand;
mod in_tinylinks;
mod queries;

pub use by_hand::by_hand;
pub use in_tinylinks::tinylinks;
pub use queries::Store;

/// Shows the form, and takes it.
pub const FORM_PATH: &str = "/projects/7/comments";

/// The body of a form like that in `page`. Each `number` makes a new submission.
pub fn submission(page: &str, number: u64) -> String {
    let after = |start| page.split_once(start).and_then(|(_, rest)| rest.split('"').next());
    let once = match after("name=\"_k\" value=\"") {
        Some(token) => format!("_k={token}"),
        // As scattered as a random key would be.
        None => format!("key={:016x}{number:016x}", number.wrapping_mul(0x9e37_79b9_7f4a_7c15)),
    };
    format!("{once}&text=Comment+{number}")
}
