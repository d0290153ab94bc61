fn main() {
    let _ = tinylinks::tinylinks! {
        <a href={form([a], Text(a))}>"go"</a>
    };
}
