use tower_sessions::Session;

tinylinks::module! { policy {
    predicate Posted() per form;
    predicate LoggedIn(user: int) per request;
    predicate Owns(user: int, post: int) per request;

    extern use session: Session;
    #[only(me)]
    extern async fun visitor() -> option<int> { session.get("user").await? }

    fun me() { switch visitor() { case Some(user) -> event LoggedIn(user); user case None -> redirect(url(login())) } }
    fun own(user, id) {
        assert LoggedIn(user);
        var post = switch find_post(id) { case Some(post) -> post case None -> abort(404, <p>"No such post"</p>) };
        if post.author != user { abort(403, <p>"Not yours"</p>) }
        event Owns(user, id);
        post
    }
} }
