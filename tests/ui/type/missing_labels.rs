fn main() {
    let _ = tinylinks::tinylinks! {
        post([], form([user], Text(user)))
    };
}
