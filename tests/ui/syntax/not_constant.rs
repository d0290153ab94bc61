fn main() {
    let _ = tinylinks::tinylinks! {
        fun three() { 3 }
        const THREE = three();
        THREE
    };
}
