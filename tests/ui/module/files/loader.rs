tinylinks::module! { loader {
    extern fun load() -> Post { todo!() }
} }
