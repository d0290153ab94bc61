fn main() {
    let _ = tinylinks::tinylinks! {
        #![paper]
        event User("ann")
    };
}
