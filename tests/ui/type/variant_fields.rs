fn main() {
    let _ = tinylinks::tinylinks! {
        enum Status { Published(int, string) }
        Published(2026)
    };
}
