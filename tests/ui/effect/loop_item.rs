fn main() {
    let _ = tinylinks::tinylinks! {
        event Allowed(1);
        for (id <- [1]) { assert Allowed(id) }
    };
}
