fn main() {
    let _ = tinylinks::tinylinks! {
        <title><b>"a"</b></title>
    };
}
