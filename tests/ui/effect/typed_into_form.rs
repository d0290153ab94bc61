fn main() {
    let _ = tinylinks::tinylinks! {
        fun home(user) { assert LoggedIn(user); <p/> }
        event LoggedIn("ann");
        form([name], home(name))
    };
}
