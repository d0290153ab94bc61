#[path = "files/untyped.rs"]
mod untyped;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::untyped::untyped;
        count()
    };
}
