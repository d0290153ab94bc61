fn main() {
    let _ = tinylinks::tinylinks! {
        event LoggedIn("ann");
        assert LogedIn("ann")
    };
}
