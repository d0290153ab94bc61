tinylinks::module! { lists {
    fun contains(items, item) { any(fun(other) { other == item }, items) }
} }

fn main() {
    let _ = tinylinks::tinylinks! { use lists; contains([1], 1) };
    // Only a build that fails has its output compared.
    compile_error!("this is the only error");
}
