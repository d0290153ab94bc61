fn main() {
    let _ = tinylinks::tinylinks! {
        9223372036854775808
    };
}
