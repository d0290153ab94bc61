//// JSON in and out
// check: ok
// visit: PUT /posts/7 {"title":"Tea","unknown":[1]}
// run: 200 {"id":7,"tags":null,"title":"Tea"}
#[route(PUT, "/posts/{id}")]
fun revise(id: int, #[json] change: (title: string, tags: option<[string]>)) {
    reply(200, json((title = change.title, id = id, tags = change.tags)))
}

//// a body of another type
// check: ok
// visit: POST /n {"n":300}
// run: 422
#[route(POST, "/n")] fun set(#[json] body: (n: u8)) { reply(204, <></>) }

//// a body that is not JSON
// check: ok
// visit: POST /n {"n":
// run: 400
#[route(POST, "/n")] fun set(#[json] body: (n: u8)) { reply(204, <></>) }

//// enums, tuples and text
// check: ok
// visit: POST /echo [["Open",{"Due":3},{"Moved":[1,2]}],"a\"<b>"]
// run: 201 [["Open",{"Due":3},{"Moved":[1,2]}],"a\"<b>"]
enum State { Open, Due(int), Moved(int, int) }
#[route(POST, "/echo")] fun echo(#[json] body: ([State], string)) { reply(201, json(body)) }

//// each method has its route
// check: ok
// visit: DELETE /posts/7
// run: 403 {"error":"no"}
#[route("/posts/{id}")] fun show(id: int) { <p>{id}</p> }
#[route(DELETE, "/posts/{id}")] fun erase(id: int) { abort(403, json((error = "no"))) }

//// a method with no route
// check: ok
// visit: PATCH /posts/7
// run: 405
#[route(DELETE, "/posts/{id}")] fun erase(id: int) { reply(204, <></>) }

//// two routes for one method and URL
// check: route
#[route(PUT, "/a/{x}")] fun one(x: int) { <p/> }
#[route(PUT, "/a/{y}")] fun two(y: int) { <p/> }

//// a GET has no body
// check: route
#[route("/")] fun index(#[json] body: int) { <p/> }

//// a write meets per form
// check: ok
// visit: POST /wipe
// run: 200 1
predicate Posted() per form;
#[route(POST, "/wipe")] fun wipe() { assert Posted(); reply(200, json(1)) }

//// but not when a GET calls it
// check: effect
// run: wrong
predicate Posted() per form;
#[route(POST, "/wipe")] fun wipe() { assert Posted(); <p/> }
#[route("/")] fun index() { wipe() }

//// nor in a link on its page
// check: effect
predicate Posted() per form;
#[route(POST, "/wipe")] fun wipe() { href({ assert Posted(); <p/> }) }

//// the API checks one id and writes another
// check: effect
predicate Owns(post: int) per request;
fun must_own(id) { if id != 7 { abort(403, <p/>) } event Owns(id); }
#[route(PUT, "/posts/{id}")]
fun revise(id: int, #[json] post: (id: int)) {
    must_own(id);
    assert Owns(post.id); // <- here
    reply(204, <></>)
}

//// a page is not data
// check: type
#[route("/")] fun index() { reply(200, json((body = <p/>))) }

//// the links of a reply are checked
// check: effect
#[route("/")] fun index() { reply(201, href({ assert Staff(); <p/> })) }

//// the request's own URL and headers
// check: ok
// visit: /a?b=1
// run: <p>/a?b=1</p>
#[route("/a")] fun page() { setHeader("Vary", "HX-Request"); <p>{here()} {header("HX-Request")}</p> }

//// no text ends a header
// check: ok
// visit: /?name=a%0D%0AX:%20b
// run: fault
#[route("/")] fun index(name: string) { setHeader("X-Name", name); <p/> }
