fn main() {
    let _ = tinylinks::tinylinks! {
        var a = ;
        a
    };
}
