tinylinks::module! { store {
    #![only(policy)]
    extern fun author(post: int) -> int { post }
    fun peek() { author(1) }
} }

tinylinks::module! { policy {
    predicate Owns(post: int) per request;
    fun owns(post) { event Owns(post) if author(post) == 7 }
} }

fn main() {
    let _ = tinylinks::tinylinks! {
        use store;
        use policy;
        #[only(polcy)] extern fun role() -> int { 1 }
        extern fun mine() -> int gives Owns(result) { 1 }
        <p>{role()}{author(2)}</p>
    };
}
