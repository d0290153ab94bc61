fn main() {
    let _ = tinylinks::tinylinks! {
        <form action={form([user], Text(user))}><input name="usr"/></form>
    };
}
