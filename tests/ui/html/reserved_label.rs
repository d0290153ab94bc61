fn main() {
    let _ = tinylinks::tinylinks! {
        form([_k], <p/>)
    };
}
