fn main() {
    let _ = tinylinks::tinylinks! {
        fun double(text) { var Some(n) = stringToInt(text) else { -1 }; n * 2 }
        double("x")
    };
}
