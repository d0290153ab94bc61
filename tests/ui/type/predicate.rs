fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Owns(user: string, id: int);
        predicate Shown(page: xml);
        event Owns("ann", "7");
        event Owns("ann")
    };
}
