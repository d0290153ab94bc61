#[path = "files/borrower.rs"]
mod borrower;

#[allow(dead_code)]
fn helper() -> i64 {
    1
}

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::borrower::borrower;
        count()
    };
}
