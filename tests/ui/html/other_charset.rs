fn main() {
    let _ = tinylinks::tinylinks! {
        <form accept-charset="ISO-8859-1" action={form([], <p/>)}/>
    };
}
