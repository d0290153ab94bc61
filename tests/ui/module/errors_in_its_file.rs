#[path = "files/mistakes.rs"]
mod mistakes;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::mistakes::mistakes;
        row()
    };
}
