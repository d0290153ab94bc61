fn main() {
    let _ = tinylinks::tinylinks! {
        var Some(n) = stringToInt("1");
        n
    };
}
