fn main() {
    let _ = tinylinks::tinylinks! {
        var link = href({ assert Paid(1); <p/> });
        get(link)
    };
}
