#[path = "files/policy.rs"]
mod policy;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::policy::policy;
        fun abort(status, page) { () }
        <p/>
    };
}
