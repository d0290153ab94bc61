fn main() {
    let _ = tinylinks::tinylinks! {
        fun log_in() { event LoggedIn() }
        fun secret() { assert LoggedIn(); <p>"Secret"</p> }
        #[route("/")]
        fun home() { log_in(); <a href={url(admin())}>"Admin"</a> }
        #[route("/admin")]
        fun admin() { secret() }
    };
}
