fn main() {
    let _ = tinylinks::tinylinks! {
        fun enter(user, password) {
            if password == "x" {
                event LoggedIn(user)
            }
            assert LoggedIn(user)
        }
        enter("ann", "y")
    };
}
