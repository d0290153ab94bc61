fn main() {
    let _ = tinylinks::tinylinks! {
        predicate Posted() per form;
        event Posted()
    };
}
