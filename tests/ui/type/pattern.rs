fn main() {
    let _ = tinylinks::tinylinks! {
        switch 1 { case Some(n) -> n _ -> 0 }
    };
}
