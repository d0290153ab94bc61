fn main() {
    let _ = tinylinks::tinylinks! {
        extern fun bold(text: string) -> xml { format!("<b>{text}</b>") }
        bold("a")
    };
}
