#![allow(dead_code, unused_variables)]

struct User {
    name: String,
    admin: bool,
}

fn main() {
    let _ = tinylinks::tinylinks! {
        #![deny(warnings)]
        predicate Posted() per form;
        predicate Admin() per request;
        extern struct User { name: string, admin: bool }
        #[unguarded] extern fun me() -> User { todo!() }
        extern fun save(user: User) requires Posted(), Admin() {}

        fun is_admin(user) { event Admin() if user.admin }
        fun must_be_admin(user) { if !is_admin(user) { abort(403, <p/>) } }

        #[route("/")]
        fun profile() {
            var user = me();
            form([name], {
                must_be_admin(user);
                save((user with name = name));
                redirect("/")
            })
        }
    };
}
