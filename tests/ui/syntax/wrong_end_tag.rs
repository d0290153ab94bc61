fn main() {
    let _ = tinylinks::tinylinks! {
        <p>
            <b>"a"</i>
        </p>
    };
}
