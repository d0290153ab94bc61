#[path = "files/loader.rs"]
mod loader;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::loader::loader;
        load()
    };
}
