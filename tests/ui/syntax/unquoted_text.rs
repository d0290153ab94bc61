fn main() {
    let _ = tinylinks::tinylinks! {
        <p>Hello world</p>
    };
}
