fn main() {
    let _ = tinylinks::tinylinks! {
        <script>"a </script> b"</script>
    };
}
