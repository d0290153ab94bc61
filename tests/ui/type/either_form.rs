fn main() {
    let _ = tinylinks::tinylinks! {
        post([a = "1"], if true { form([a], <p/>) } else { form([b], <p/>) })
    };
}
