fn main() {
    let _ = tinylinks::tinylinks! {
        <form enctype="application/x-www-form-urlencoded" action={form([photo: option<file>], <p/>)}>
            <input type="file" name="photo"/>
        </form>
    };
}
