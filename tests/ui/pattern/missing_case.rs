fn main() {
    let _ = tinylinks::tinylinks! {
        switch (true, [1]) {
            case (true, _) -> 0
            case (false, []) -> 1
        }
    };
}
