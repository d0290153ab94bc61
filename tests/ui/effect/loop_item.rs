fn main() {
    tinylinks::tinylinks! {
        event Allowed(1);
        for (id <- [1, 2]) { assert Allowed(id) }
    };
}
