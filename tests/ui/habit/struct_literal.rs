fn main() {
    let _ = tinylinks::tinylinks! {
        var post = Post { id: 1, title: "Tea" };
        var other = (id: 2);
        1
    };
}
