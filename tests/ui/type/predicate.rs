fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Owns(user: string, id: int);
        predicate Shown(page: xml);
        extern fun remove(user: string, ids: [int]) requires Owns(user, ids) {}
        event Owns("ann", "7");
        event Owns("ann")
    };
}
