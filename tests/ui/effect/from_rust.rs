fn main() {
    let _ = tinylinks::tinylinks! {
        extern var user: string = String::new();
        assert LoggedIn(user)
    };
}
