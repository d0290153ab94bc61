tinylinks::module! { store {
    #![deny(warnings)]
} }

fn main() {
    let _ = tinylinks::tinylinks! {
        use store;
        #[only] extern fun first() {}
        #[unguarded = "why"] extern fun second() {}
        #[unguarded] #[only(page)] extern fun third() {}
        #[unguarded] extern var limit: int = 3;
        #[only(page)] fun helper() { 1 }
        fun page() { <p/> }
    };
}
