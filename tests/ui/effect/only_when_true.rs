fn main() {
    tinylinks::tinylinks! {
        extern fun is_admin(user: string) -> bool { user == "ann" }
        fun may_edit(user) { if is_admin(user) { event MayEdit(user); true } else { false } }
        fun save(user) { assert MayEdit(user); <p/> }
        form([user], if !may_edit(user) { save(user) } else { <p/> })
    };
}
