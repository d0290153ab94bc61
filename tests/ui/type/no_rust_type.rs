fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Draft }
        extern fun status() -> Status { todo!() }
        extern fun save(post: (id: int)) {}
        1
    };
}
