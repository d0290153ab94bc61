fn main() {
    let _ = tinylinks::tinylinks! {
        <form action={form([], <p/>)} method="get"/>
    };
}
