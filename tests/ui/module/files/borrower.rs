tinylinks::module! { borrower {
    extern fun count() -> int { helper() }
} }
