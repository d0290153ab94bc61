fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun mail(body: xml) { drop(body) }
        1
    };
}
