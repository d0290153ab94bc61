fn main() {
    let _ = tinylinks::tinylinks! { #[after_commit] extern var n: int = 1; n };
    let _ = tinylinks::tinylinks! { #[after_commit] fun mail() { () } };
    let _ = tinylinks::tinylinks! { #[job] extern fun sweep() {} };
    let _ = tinylinks::tinylinks! { #[job] #[route("/")] fun both() { <p/> } };
    let _ = tinylinks::tinylinks! { fun outer() { #[job] fun inner() { () } } };
    let _ = tinylinks::tinylinks! { #[repeatable] href(<p/>) };
    let _ = tinylinks::tinylinks! { #[repeatable] fun page() { <p/> } };
}
