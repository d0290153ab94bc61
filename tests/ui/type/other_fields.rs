fn main() {
    let _ = tinylinks::tinylinks! {
        var a = [(id = 1, title = "a"), (id = 2, titel = "b")];
        (id = 1) == (id = 1, draft = true)
    };
}
