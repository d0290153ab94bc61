#[path = "files/store.rs"]
mod store;

fn main() {
    let db = String::new();
    let _ = tinylinks::tinylinks! {
        use crate::store::store;
        extern use db;
        count()
    };
}
