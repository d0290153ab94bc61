fn main() {
    let _ = tinylinks::tinylinks! {
        var n = 1;
        match n { _ => 2 }
    };
}
