fn main() {
    let _ = tinylinks::tinylinks! {
        switch (1, 2) { case (a, 0) | (0, _) -> a _ -> 2 }
    };
}
