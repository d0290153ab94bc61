fn main() {
    let _ = tinylinks::tinylinks! {
        const PAGE = 20;
        const FIRST = SECOND + 1;
        const SECOND = FIRST;
        switch 3 { case PAGE -> 1 }
    };
}
