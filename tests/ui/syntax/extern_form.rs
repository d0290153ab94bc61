fn main() {
    let _ = tinylinks::tinylinks! {
        extern use state.db;
        extern type;
        extern struct { id: int };
        extern enum Status;
        1
    };
}
