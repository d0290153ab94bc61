fn main() {
    let _ = tinylinks::tinylinks! {
        var code = "1";
        <script>{code}</script>
    };
}
