fn main() {
    let _ = tinylinks::tinylinks! {
        #![paper]
        href({ event Q(1); Text("a") })
    };
}
