fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun posts() -> Arc { todo!() }
        posts()
    };
}
