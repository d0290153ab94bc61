fn main() {
    let _ = tinylinks::tinylinks! {
        predicate InScope(repo: int) per request;
        #[route("/{code}")]
        fun join_us(code: string) {
            event InScope(1);
            event Invited(code);
            form([], { assert Invited(code); <p/> })
        }
    };
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
