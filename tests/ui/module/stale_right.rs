#[path = "files/policy.rs"]
mod policy;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::policy::policy;
        own(1);
        form([], { delete(1); <p/> })
    };
}
