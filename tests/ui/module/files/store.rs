tinylinks::module! { store {
    extern use db: Vec<i64>;
    extern fun count() -> usize { db.len() }
} }
