fn main() {
    let _ = tinylinks::tinylinks! {
        fun show(ok) { if ok { <p/> } }
    };
}
