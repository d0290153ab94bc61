fn main() {
    let _ = tinylinks::tinylinks! {
        switch 1 { case 1 | 2 -> 0 _ -> 1 }
    };
}
