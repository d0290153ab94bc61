fn main() {
    let _ = tinylinks::tinylinks! {
        switch 1 { case Published(year) -> year }
    };
}
