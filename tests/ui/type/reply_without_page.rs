fn main() {
    let _ = tinylinks::tinylinks! {
        if 1 < 2 { 1 } else { redirect("/") }
    };
}
