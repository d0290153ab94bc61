fn main() {
    let _ = tinylinks::tinylinks! {
        <p class={["a", "b"]}/>
    };
}
