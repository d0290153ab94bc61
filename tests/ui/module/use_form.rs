fn main() {
    let _ = tinylinks::tinylinks! {
        use crate::policy::*;
        <p/>
    };
}
