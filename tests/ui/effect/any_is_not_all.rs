fn main() {
    tinylinks::tinylinks! {
        fun may(id) { if id > 0 { event May(id); true } else { false } }
        fun close(id) { assert May(id) }
        form([ids: [string]], {
            var ids = for (id <- ids) { strlen(id) };
            if any(may, ids) { filter(fun(id) { close(id); true }, ids); }
            <p/>
        })
    };
}
