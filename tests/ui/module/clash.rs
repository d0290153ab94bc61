#[path = "files/policy.rs"]
mod policy;

fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::policy::policy;
        predicate Owns(id: int);
        fun delete(id) { <p/> }
        var own = 1;
        <p/>
    };
}
