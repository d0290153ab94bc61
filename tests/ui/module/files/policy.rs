tinylinks::module! { policy {
    predicate Owns(id: int) per request;
    extern fun delete(id: int) requires Owns(id) {}
    fun own(id) { if id != 1 { abort(403, <p/>) } event Owns(id); }
} }
