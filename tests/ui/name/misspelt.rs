fn main() {
    let _ = tinylinks::tinylinks! {
        var price = 1;
        prise + 1
    };
}
