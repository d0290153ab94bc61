fn main() {
    let _ = tinylinks::tinylinks! {
        redirect(303)
    };
}
