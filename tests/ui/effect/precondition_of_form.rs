fn main() {
    let _ = tinylinks::tinylinks! {
        var ticket = form([name], { assert Paid(1); Text(name) });
        post([name = "a"], ticket)
    };
}
