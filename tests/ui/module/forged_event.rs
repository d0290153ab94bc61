#[path = "files/policy.rs"]
mod policy;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::policy::policy;
        event Owns(2);
        delete(2);
        <p/>
    };
}
