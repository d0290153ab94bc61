fn main() {
    let _ = tinylinks::tinylinks! {
        <p><br></br></p>
    };
}
