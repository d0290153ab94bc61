fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun erase(id: int) requires Owns(id) || Admin() { let _ = id; }
        event Owns(1);
        erase(1)
    };
}
