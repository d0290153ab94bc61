//! The rows that the pages show. Prices are in cents.

use tinylinks::Data;

/// Something on the shelf.
#[derive(Data)]
pub struct Item {
    pub name: String,
    pub price: i64,
    pub about: String,
}

/// One line of a cart or a bill.
#[derive(Data)]
pub struct Line {
    pub what: String,
    pub price: i64,
}
