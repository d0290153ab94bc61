fn main() {
    tinylinks::tinylinks! {
        extern fun find(name: string) -> option<(int, string)> { Some((1, name)) }
        fun load(name) { switch find(name) { case Some(post) -> event Seen(name); Some(post) case None -> None } }
        form([name], { load(name); assert Seen(name); <p/> })
    };
}
