fn main() {
    let _ = tinylinks::tinylinks! {
        post([usr = "a"], form([user], Text(user)))
    };
}
