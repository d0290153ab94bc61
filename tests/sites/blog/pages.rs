use super::db::{Db, Post};

tinylinks::module! { pages {
    extern use db: Db, session: tower_sessions::Session;
    extern struct Post { id: int, author: int, title: string }
    #[unguarded("every post is public")]
    extern fun posts() -> [Post] { db.posts() }
    #[only(policy)]
    extern fun find_post(id: int) -> option<Post> { db.posts().into_iter().find(|post| post.id == id) }
    #[unguarded("this blog has no passwords")]
    extern async fun log_in(user: int) requires Posted() { session.insert("user", user).await? }

    #[route("/")]
    fun index(author: option<int>) {
        var shown = filter(fun(post) { author == None || author == Some(post.author) }, posts());
        <ul>{for (post <- shown) { <li><a href={url(confirm(post.id))}>{post.title}</a></li> }}</ul>
    }

    #[route("/login")]
    fun login() { login_form("") }

    fun login_form(typed) {
        <form action={form([user], switch stringToInt(user) {
            case Some(id) -> log_in(id); redirect(url(index(None)))
            case None -> abort(422, login_form(user))
        })}>
            <input name="user" value={typed}/> <button>"Log in"</button>
        </form>
    }
} }
