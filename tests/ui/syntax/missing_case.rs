fn main() {
    let _ = tinylinks::tinylinks! {
        switch 1 { 1 -> 2 }
    };
}
