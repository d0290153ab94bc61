tinylinks::module! { untyped {
    extern use db;
    extern fun count() -> usize { db.len() }
} }
