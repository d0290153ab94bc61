fn main() {
    let _ = tinylinks::tinylinks! {
        <p>{1 < 2}</p>
    };
}
