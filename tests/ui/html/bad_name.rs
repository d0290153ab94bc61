fn main() {
    let _ = tinylinks::tinylinks! {
        <p "a b"="c"/>
    };
}
