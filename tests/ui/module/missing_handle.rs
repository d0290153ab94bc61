#[path = "files/store.rs"]
mod store;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::store::store;
        count()
    };
}
