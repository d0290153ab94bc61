fn main() {
    let _ = tinylinks::tinylinks! {
        pub fun one() { 1 }
        pub fun two() { one() + 1 }
        two()
    };
}
