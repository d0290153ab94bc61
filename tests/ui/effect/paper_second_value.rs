fn main() {
    let _ = tinylinks::tinylinks! {
        #![paper]
        event Q(1);
        event Q(2)
    };
}
