fn main() {
    let _ = tinylinks::tinylinks! {
        <form action="/a">{form([], <p/>)}</form>
    };
}
