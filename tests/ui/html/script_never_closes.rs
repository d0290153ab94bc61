fn main() {
    let _ = tinylinks::tinylinks! {
        <script>"<!-- <script>"</script>
    };
}
