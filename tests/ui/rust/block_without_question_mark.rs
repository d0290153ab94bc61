fn main() {
    let _ = tinylinks::tinylinks! {
        extern async fun read(path: string) -> string { std::fs::read_to_string(path) }
        read("a")
    };
}
