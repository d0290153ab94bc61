fn main() {
    let _ = tinylinks::tinylinks! {
        extern use db;
        extern fun a() -> int { db }
        extern async fun b() -> int { db }
        1
    };
}
