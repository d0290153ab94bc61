//// each sort of data as JSON
// check: ok
// run: 200 {"a":[null,true,-1,"é\n"],"b":[null,1],"c":[{"Ok":1},{"Err":"no"}],"d":[]}
reply(200, json((d = [], c = [Ok(1), Err("no")], b = [None, Some(1)], a = ((), true, -1, "é\n"))))

//// a variant with named fields
// check: ok
// run: 200 {"Moved":{"from":1,"to":2}}
enum Change { Moved { to: int, from: int } }
reply(200, json(Moved((to = 2, from = 1))))

//// JSON is a file
// check: ok
// run: ("application/json", 5)
var written = json([1, 2]);
(written.type, written.size)

//// json in a helper, at two types
// check: ok
// run: 200 [1,3]
fun size(value) { json((value = value)).size - 10 }
reply(200, json([size(1), size("a")]))

//// a file is not JSON
// check: type
// run: wrong
json([json(1)])

//// nor by way of a helper that reads its field
// check: type
// run: wrong
fun named(thing) { (thing.name, json(thing)) }
named(json(1))

//// nor inside an enum that holds itself
// check: type
// run: wrong
enum Inner { Leaf(option<file>), More([Outer]) }
enum Outer { Wraps(Inner) }
json(Wraps(Leaf(Some(json(1)))))

//// a function is not JSON
// check: type
// run: wrong
json((f = fun(x) { x }))

//// a link is not JSON
// check: type
// run: wrong
json(Some(href(<p/>)))

//// a reply's body is a page or a file
// check: type
// run: wrong
reply(200, "text")

//// one helper aborts with either
// check: ok
// visit: /?api=true
// run: 403 "no"
fun refuse(body) { abort(403, body) }
#[route("/")] fun index(api: bool) { if api { refuse(json("no")) } else { refuse(<p>"No"</p>) } }

//// the links that such a helper is given are checked
// check: effect
// click: wrong
fun answer(body) { reply(200, body) }
#[route("/")] fun index() { answer(<p>{href({ assert Staff(); <p/> })}</p>) }

//// a helper may read the size of what it sends
// check: ok
// run: 200 1
fun answer(body) { if body.size == 0 { reply(204, <></>) } reply(200, body) }
answer(json(1))

//// a 204 has no body
// check: ok
// run: 204
reply(204, json(1))

//// a reply is no error
// check: ok
// run: fault
reply(404, <p/>)

//// a reply ends the run, so it guards what follows
// check: ok
#[route("/")] fun index(n: int) { if n == 1 { event Paid(n); } else { reply(202, <p/>) } assert Paid(n); <p/> }

//// a program with a reply gives a page
// check: type
if true { reply(200, json(1)) } 1

//// a header that is bound once is one value
// check: ok
#[route("/")] fun index() { var key = header("key"); event Known(key); href({ assert Known(key); <p/> }) }

//// a link reads the headers of another request
// check: effect
#[route("/")] fun index() { event Known(header("key")); href({ assert Known(header("key")); <p/> }) }

//// also by way of a function
// check: effect
fun key() { header("key") }
#[route("/")] fun index() { event Known(key()); href({ assert Known(key()); <p/> }) }

//// a test of a header does not hold in a link
// check: effect
fun is_staff() { header("role") == Some("staff") }
#[route("/")] fun index() {
    if is_staff() { event Staff(); }
    href({ if is_staff() { assert Staff(); } <p/> })
}

//// nor does a test of the URL, whose tracking parameters anyone can change
// check: effect
#[route("/")] fun index() { event At(here()); href({ assert At(here()); <p/> }) }

//// a link has the URL of its page
// check: ok
// visit: /a?b=1
// run: /a?b=1
#[route("/a")] fun page() { get(href(Text(here()))) }

//// a header's value is a string
// check: type
// run: wrong
setHeader("X-Count", 1)

//// here takes nothing
// check: type
// run: wrong
here(1)

//// the server owns Location
// check: ok
// run: fault
setHeader("location", "/"); <p/>

//// a program's own names win
// check: ok
// warn: no
// run: (1, 2, 3, 4, 5)
fun json(x) { x } fun reply(x) { x } fun header(x) { x } fun setHeader(x) { x }
var here = 5;
(json(1), reply(2), header(3), setHeader(4), here)

//// GET can be written
// check: ok
// run: <p></p>
#[route(GET, "/")] fun index() { <p/> }

//// with and without it, a GET is one route
// check: route
#[route(GET, "/")] fun one() { <p/> }
#[route("/")] fun two() { <p/> }

//// a route has one of five methods
// check: route
#[route(OPTIONS, "/")] fun index() { <p/> }

//// HEAD goes to the route for GET
// check: ok
// visit: HEAD /
// run: <p></p>
#[route("/")] fun index() { <p/> }

//// a path with only other methods
// check: ok
// run: 405
#[route(POST, "/")] fun index() { <p/> }

//// each method has paths of its own
// check: ok
// visit: /posts/new
// run: new
#[route("/posts/{name}")] fun show(name: string) { Text(name) }
#[route(POST, "/posts/new")] fun add() { <p/> }

//// a program with no routes takes only GET
// check: ok
// visit: POST /
// run: 405
<p/>

//// a body may stand among the other parameters, and url leaves it out
// check: ok
// visit: PATCH /a/1?b=2 [3]
// run: 200 [1,[3],2,"/a/4?b=5","/a/6"]
#[route(PATCH, "/a/{a}")]
fun change(a: int, #[json] body: [int], b: option<int>) {
    reply(200, json((a, body, b, url(change(4, Some(5))), url(change(6)))))
}

//// url takes no body
// check: type
#[route(PUT, "/a")] fun change(#[json] body: int) { Text(url(change(1))) }

//// called as a function, it takes its body as any argument
// check: ok
// run: 2
#[route(PUT, "/a")] fun change(#[json] body: (n: int)) { Text(toString(body.n)) }
#[route("/")] fun index() { change((n = 2)) }

//// one body
// check: route
#[route(PUT, "/")] fun change(#[json] a: int, #[body] b: file) { <p/> }

//// a body is not in the path
// check: route
#[route(PUT, "/{a}")] fun change(#[json] a: int) { <p/> }

//// a job has no body
// check: route
#[job] fun work(#[json] a: int) { 1 }

//// a raw body is a file
// check: route
#[route(POST, "/")] fun hook(#[body] text: string) { <p/> }

//// JSON holds no file
// check: route
enum Upload { Given(file) }
#[route(POST, "/")] fun hook(#[json] uploads: [Upload]) { <p/> }

//// JSON holds no markup
// check: route
#[route(POST, "/")] fun hook(#[json] page: (body: xml)) { page.body }

//// the bytes as they came
// check: ok
// visit: POST / {"a":
// run: 200 {"a":
#[route(POST, "/")] fun hook(#[body] sent: file) { reply(200, sent) }

//// a JSON route needs a body
// check: ok
// visit: POST /
// run: 415
#[route(POST, "/")] fun hook(#[json] sent: option<int>) { <p/> }
