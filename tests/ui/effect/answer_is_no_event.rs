fn main() {
    tinylinks::tinylinks! {
        extern fun current_user() -> option<(int, string)> { None }
        fun remove(id) { switch current_user() { case Some((user, _)) -> assert Owns(id, user) case None -> () } }
        remove(7)
    };
}
