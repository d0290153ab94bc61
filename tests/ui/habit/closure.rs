fn main() {
    let _ = tinylinks::tinylinks! {
        var double = |n| n * 2;
        double(2)
    };
}
