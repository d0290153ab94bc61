fn main() {
    let _ = tinylinks::tinylinks! {
        #![paper]
        event Q(1, 2)
    };
}
