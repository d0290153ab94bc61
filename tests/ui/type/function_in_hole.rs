fn main() {
    let _ = tinylinks::tinylinks! {
        fun row(a, b) { <tr/> }
        <table>{row(1)}</table>
    };
}
