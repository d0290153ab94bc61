fn main() {
    let _ = tinylinks::tinylinks! {
        fun grow(items) { assert Ok(items); href(grow(1 :: items)) }
        event Ok([]);
        grow([])
    };
}
