fn main() {
    let _ = tinylinks::tinylinks! {
        var post = (id = 1);
        fun rename(photos) { form([all: [file]], <p>{for (f <- all) { (f with name = "a").name }}</p>) }
        ((post with id = "one"), (post with title = "a"))
    };
}
