fn main() {
    let _ = tinylinks::tinylinks! {
        extern use state.db;
        extern type;
        extern struct Post(int);
        extern enum Status;
        1
    };
}
