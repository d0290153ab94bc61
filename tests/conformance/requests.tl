//// a carried row is written back
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct User { name: string, admin: bool }
extern fun load() -> User { todo!() }
extern fun save(user: User) requires Posted() { todo!() }
#[route("/")] fun profile() {
    var user = load();
    form([name], { save((user with name = name)); redirect("/") }) // <- here
}

//// it is a warning wherever unguarded is one
// check: ok
// warn: yes
#![unguarded]
predicate Posted() per form;
extern struct User { name: string, admin: bool }
extern fun load() -> User { todo!() }
extern fun save(user: User) requires Posted() { todo!() }
#[route("/")] fun profile() { var user = load(); form([], { save(user); redirect("/") }) }

//// and none in a program with no routes
// check: ok
// warn: no
predicate Posted() per form;
extern struct User { name: string, admin: bool }
extern fun load() -> User { todo!() }
extern fun save(user: User) requires Posted() { todo!() }
var user = load(); form([], { save(user); <p/> })

//// through generic helpers, a list and a closure that the form holds
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct User { name: string, admin: bool }
extern fun users() -> [(int, User)] { todo!() }
extern fun save(user: User) requires Posted() { todo!() }
fun button(action) { form([], { action(); redirect("/") }) }
fun second((_, held)) { held }
#[route("/")] fun index() { <p>{for (pair <- users()) { button(fun() {
    save(second(pair)) // <- here
}) }}</p> }

//// as an argument that was given before the form
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct User { name: string, admin: bool }
extern fun load() -> option<User> { todo!() }
extern fun rename(user: option<User>, name: string) requires Posted() { todo!() }
#[route("/")] fun index() { var act = rename(load()); form([name], { act(name); redirect("/") }) }

//// a link carries one to a guard of a guard
// check: lint
#![deny(stale_row)]
predicate MayRead(post: int) per request;
extern struct Post { id: int, public: bool }
extern fun posts() -> [Post] { todo!() }
fun may_read(post) { event MayRead(post.id) if post.public }
fun must_read(post) { if !may_read(post) { abort(404, <p/>) } }
#[route("/")] fun index() { <p>{for (post <- posts()) { href({
    must_read(post); // <- here
    <p/>
}) }}</p> }

//// a list of them goes to a guard by way of a built-in
// check: lint
#![deny(stale_row)]
predicate MayEdit(post: int) per request;
extern struct Post { id: int, mine: bool }
extern struct Found { posts: [Post], total: int }
extern fun search() -> Found { todo!() }
fun may_edit(post) { event MayEdit(post.id) if post.mine }
#[route("/")] fun index() { var shown = search().posts; form([], <p>{length(filter(may_edit, shown))}</p>) }

//// a row inside another is still a row
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct User { name: string }
extern struct Post { id: int, author: User }
extern fun user() -> User { todo!() }
extern fun newest() -> Post { todo!() }
extern fun save(user: User) requires Posted() { todo!() }
#[route("/")] fun index() { var shown = newest(); form([], { save(shown.author); <p/> }) }

//// a form that only another form shows
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct Post { id: int, title: string }
extern fun load() -> Post { todo!() }
extern fun save(post: Post) requires Posted() { todo!() }
enum Step { Start, Confirm(Post) }
fun page(step) { form([], switch step { case Start -> page(Confirm(load())) case Confirm(it) -> save(it); <p/> }) }
#[route("/")] fun index() { page(Start) }

//// the fields of a carried row may go anywhere
// check: ok
#![deny(stale_row)]
predicate Posted() per form;
predicate MayEdit(post: int) per request;
extern struct Place { x: int }
extern struct Post { id: int, title: string, place: Place }
extern fun load(id: int) -> option<Post> { todo!() }
extern fun save(post: Post) requires Posted(), MayEdit(post.id) { todo!() }
fun found(option) { switch option { case Some(it) -> it case None -> abort(404, <p/>) } }
fun must_edit(id) { event MayEdit(id) }
fun moved(now, old) { (now with place = old.place) }
#[route("/")] fun show() {
    var shown = found(load(1));
    var both = (shown, 7);
    form([], {
        var (_, n) = both;
        var now = found(load(shown.id));
        must_edit(n); must_edit(now.id); must_edit(shown.id);
        save((now with title = shown.title));
        save(moved(now, shown));
        save((id = shown.id, title = "", place = shown.place));
        <p/>
    })
}

//// what Rust gives for a carried row is new
// check: ok
#![deny(stale_row)]
predicate Posted() per form;
extern struct Post { id: int }
extern fun newest() -> Post { todo!() }
extern fun reload(post: Post) -> Post { todo!() }
extern fun save(post: Post) requires Posted() { todo!() }
#[route("/")] fun show() { var shown = newest(); form([], { save(reload(shown)); <p/> }) }

//// what a visitor typed is no row
// check: ok
#![deny(stale_row)]
predicate Posted() per form;
extern struct Post { title: string }
extern fun newest() -> Post { todo!() }
extern fun save(post: Post) requires Posted() { todo!() }
#[route("/")] fun show() { form([title], { var draft = (title = title); form([], { save(draft); <p/> }) }) }

//// a carried row may be shown, and judged for what lasts
// check: ok
#![deny(stale_row)]
predicate Quoted(price: int);
predicate Staff() per request;
extern struct Item { price: int }
extern fun load() -> Item { todo!() }
fun quote(item) { event Quoted(item.price); form([], { event Staff(); <p/> }) }
#[route("/")] fun show() { var item = load(); href(quote(item)) }

//// a form may show its own page again
// check: ok
#![deny(stale_row)]
predicate MayEdit(post: int) per request;
extern struct Post { id: int }
extern fun load(id: int) -> Post { todo!() }
fun must_edit(post) { event MayEdit(post.id) }
#[route("/{id}")] fun edit(id: int) { var it = load(id); must_edit(it); form([], edit(it.id)) }

//// a link that posts
// check: lint
#![deny(post_in_get)]
predicate Posted() per form;
extern fun wipe() requires Posted() { todo!() }
fun submit(it) { post([], it) } // <- here
href(submit(form([], { wipe(); <p/> })))

//// it is a warning in any program
// check: ok
// warn: yes
predicate Posted() per form;
href(post([], form([], { assert Posted(); <p/> })))

//// a form and a job may post
// check: ok
#![deny(post_in_get)]
predicate Posted() per form;
fun wipe() { post([], form([], { assert Posted(); <p/> })) }
#[job] fun nightly() { wipe() }
#[route("/")] fun index() { form([], get(href(wipe()))) }

//// a route may post what needs no form, and show what does
// check: ok
#![deny(post_in_get)]
predicate Posted() per form;
#[route("/")] fun index() { post([], form([], form([], { assert Posted(); <p/> }))) }

//// so may a route that is not GET
// check: ok
#![deny(post_in_get)]
predicate Posted() per form;
#[route(DELETE, "/all")] fun wipe() { post([], form([], { assert Posted(); <p/> })) }
#[route("/")] fun index() { <p/> }

//// but not when a GET route calls it
// check: lint
#![deny(post_in_get)]
predicate Posted() per form;
#[route(DELETE, "/all")] fun wipe() { post([], form([], { assert Posted(); <p/> })) }
#[route("/")] fun index() { wipe() }

//// such a route carries no row, from its body or from its queries
// check: ok
#![deny(stale_row)]
predicate Posted() per form;
extern struct Post { id: int, title: string }
extern fun load(id: int) -> Post { todo!() }
extern fun save(post: Post) requires Posted() { todo!() }
#[route(PUT, "/posts")] fun put(#[json] sent: Post) { save(sent); save(load(sent.id)); <p/> }
#[route("/")] fun index() { <p/> }

//// but a form that it shows does
// check: lint
#![deny(stale_row)]
predicate Posted() per form;
extern struct Post { id: int, title: string }
extern fun load(id: int) -> Post { todo!() }
extern fun save(post: Post) requires Posted() { todo!() }
#[route(POST, "/{id}")] fun confirm(id: int) { var it = load(id); form([], { save(it); <p/> }) }
