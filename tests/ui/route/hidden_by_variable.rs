fn main() {
    let _ = tinylinks::tinylinks! {
        #[route("/rooms/{id}")]
        fun room(id: int) { <p>{for (room <- [1, 2]) { <a href={url(room(room))}/> }}</p> }
    };
}
