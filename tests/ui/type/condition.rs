fn main() {
    let _ = tinylinks::tinylinks! {
        if 1 { 2 } else { 3 }
    };
}
