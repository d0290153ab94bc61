fn main() {
    let _ = tinylinks::tinylinks! {
        <p>{ "a"; }</p>
    };
}
