fn main() {
    let _ = tinylinks::tinylinks! {
        form([age: int], <p/>)
    };
}
