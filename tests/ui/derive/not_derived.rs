struct Post {}

fn main() {
    let _ = tinylinks::tinylinks! { use Post; };
}
