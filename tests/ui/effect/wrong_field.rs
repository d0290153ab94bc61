fn main() {
    tinylinks::tinylinks! {
        fun remove(user, post) { assert Owns(user.id, post.id); <p/> }
        fun confirm(user, post) { event Owns(user.id, post.author); remove(user, post) }
        form([a, b], confirm((id = a), (id = b, author = a)))
    };
}
