fn main() {
    let _ = tinylinks::tinylinks! {
        fun save(name, text) { assert Checked(name, text); <p/> }
        fun sign(name, text) {
            event Checked(text, name);
            save(name, text)
        }
        form([a, b], sign(a, b))
    };
}
