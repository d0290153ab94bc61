fn main() {
    let _ = tinylinks::tinylinks! {
        switch 1 { case 0 -> 0 case 1 -> 1 }
    };
}
