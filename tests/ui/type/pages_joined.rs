fn main() {
    let _ = tinylinks::tinylinks! {
        <b/> ++ <i/>
    };
}
