fn main() {
    let _ = tinylinks::tinylinks! {
        switch Some(1) { case Some(n) if n > 0 -> n _ -> 0 }
    };
}
