fn main() {
    let _ = tinylinks::tinylinks! {
        <iframe>{1}</iframe>
    };
}
