fn main() {
    let _ = tinylinks::tinylinks! {
        fun page(n) { if n == 0 { return <p>"None"</p>; } <p/> }
        fun list(n) { if n == 0 { return []; } [n] }
        page(1)
    };
}
