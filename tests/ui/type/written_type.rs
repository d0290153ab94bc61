fn main() {
    let _ = tinylinks::tinylinks! {
        var count: int = "three";
        count
    };
}
