fn main() {
    let _ = tinylinks::tinylinks! {
        post([tags = "tea"], form([tags: [string]], <p>{tags}</p>))
    };
}
