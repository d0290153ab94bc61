fn main() {
    let _ = tinylinks::tinylinks! {
        #![allow(unused)]
        1
    };
}
