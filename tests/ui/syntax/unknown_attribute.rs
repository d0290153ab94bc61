fn main() {
    let _ = tinylinks::tinylinks! {
        #![strict]
        1
    };
}
