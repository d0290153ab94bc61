fn main() {
    let _ = tinylinks::tinylinks! {
        fun search(target) { <form action={target} method="get"/> }
        search(form([], <p/>))
    };
}
