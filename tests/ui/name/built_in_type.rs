fn main() {
    let _ = tinylinks::tinylinks! {
        enum file { Empty }
        1
    };
}
