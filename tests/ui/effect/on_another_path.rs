fn main() {
    let _ = tinylinks::tinylinks! {
        fun admin() { assert Admin(); <p/> }
        fun home() { <p>{href(admin())} {href(login())}</p> }
        fun login() { form([code], if code == "1" { event Admin(); admin() } else { home() }) }
        home()
    };
}
