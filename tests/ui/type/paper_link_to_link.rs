fn main() {
    let _ = tinylinks::tinylinks! {
        #![paper]
        href(href(Text("Hello")))
    };
}
