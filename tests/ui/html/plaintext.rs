fn main() {
    let _ = tinylinks::tinylinks! {
        <plaintext/>
    };
}
