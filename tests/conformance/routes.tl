//// no route for the root
// check: ok
// run: 404
#[route("/a")] fun a() { <p/> }

//// a final slash makes another path
// check: ok
// visit: /a/
// run: 404
#[route("/a")] fun a() { <p/> }

//// a path may end in a slash
// check: ok
// visit: /a/
// run: <p>/a/</p>
#[route("/a/")] fun a() { <p>{url(a())}</p> }

//// the rest of a path
// check: ok
// visit: /files/a%20b/c.txt
// run: <p>a b/c.txt /files/a%20b/c.txt</p>
#[route("/files/{*path}")] fun file(path: string) { <p>{path} " " {url(file(path))}</p> }

//// the rest of a path cannot climb
// check: ok
// visit: /files/a/%2e%2e/b
// run: 404
#[route("/files/{*path}")] fun file(path: string) { <p/> }

//// a slash in a segment stays in it
// check: ok
// visit: /x%2Fy/1+2
// run: <p>x/y|1+2</p>
#[route("/{a}/{b}")] fun two(b: string, a: string) { <p>{a} "|" {b}</p> }

//// a segment is decoded once
// check: ok
// visit: /%2541
// run: <p>%41</p>
#[route("/{a}")] fun one(a: string) { <p>{a}</p> }

//// a fixed segment matches however it is escaped
// check: ok
// visit: /c%61f%c3%a9/%40ann/%7bx%7d
// run: <p>/caf%C3%A9/@ann/%7Bx%7D</p>
#[route("/café/@{name}/{{x}}")] fun user(name: string) { <p>{url(user(name))}</p> }

//// a segment is not empty
// check: ok
// visit: //x
// run: 404
#[route("/{a}/x")] fun one(a: string) { <p/> }

//// a segment is UTF-8
// check: ok
// visit: /%ff
// run: 404
#[route("/{a}")] fun one(a: string) { <p/> }

//// a query is UTF-8
// check: ok
// visit: /?a=%ff
// run: 400
#[route("/")] fun one(a: string) { <p/> }

//// a parameter of the query may be required
// check: ok
// visit: /?b=1
// run: 400
#[route("/")] fun one(a: string) { <p/> }

//// the last of a repeated parameter counts
// check: ok
// visit: /?n=x&on=false&n=-2
// run: <p>-2</p>
#[route("/")] fun one(n: int, on: bool) { <p hidden={on}>{n}</p> }

//// a number must fit its Rust type
// check: ok
// visit: /256
// run: 404
#[route("/{n}")] fun one(n: u8) { <p>{n}</p> }

//// the ends of Rust's types fit
// check: ok
// visit: /?a=255&b=-128&c=9223372036854775807&d=4294967295
// run: <p>255-128 9223372036854775807 4294967295</p>
#[route("/")] fun one(a: u8, b: i8, c: u64, d: u32) { <p>{a} {b} " " {c} " " {d}</p> }

//// each item of a list has its type
// check: ok
// visit: /?n=1&n=-1
// run: 400
#[route("/")] fun one(n: [u32]) { <p>{n}</p> }

//// a URL with a number that does not fit
// check: ok
// run: fault
#[route("/")] fun one(n: option<u8>) { <p>{url(one(Some(256)))}</p> }

//// a URL with an empty segment
// check: ok
// run: fault
#[route("/")] fun index() { <p>{url(user(""))}</p> }
#[route("/u/{name}")] fun user(name: string) { <p/> }

//// a URL with a segment of dots
// check: ok
// run: fault
#[route("/")] fun index() { <p>{url(user(".."))}</p> }
#[route("/u/{name}")] fun user(name: string) { <p/> }

//// a URL whose rest would name a host
// check: ok
// run: fault
#[route("/")] fun index() { <p>{url(page("/elsewhere.example"))}</p> }
#[route("/{*path}")] fun page(path: string) { <p/> }

//// the URL of the root
// check: ok
// run: <p>/ /?q=a%3Db%23c</p>
#[route("/")] fun index(q: option<string>) { <p>{url(index(None))} " " {url(index(Some("a=b#c")))}</p> }

//// a route is still a function
// check: ok
// run: <p>2</p>
#[route("/")] fun index() { show(2) };
#[route("/{n}")] fun show(n: int) { <p>{n}</p> }

//// and has its types when it is called
// check: type
#[route("/")] fun index() { show("a") } // <- here
#[route("/{n}")] fun show(n: int) { <p>{n}</p> }

//// `url` makes no recursion, so a layout stays polymorphic
// check: ok
// run: <p><a href="/">1</a><a href="/">a</a></p>
fun layout(x) { <a href={url(index())}>{x}</a> }
#[route("/")] fun index() { <p>{layout(1)} {layout("a")}</p> }

//// a program's own `url` hides the built-in one
// check: ok
// run: 2
fun url(x) { x + 1 }
url(1)

//// a route gives a page
// check: type
// run: wrong
#[route("/")] fun index() { 1 }

//// what a route captures in a link is what was typed
// check: ok
// visit: /3
// run: <link>
fun act(n) { assert Seen(n); <p/> }
#[route("/{n}")] fun show(n: int) { event Seen(n); href(act(n)) }

//// two parameters of a route need not be equal
// check: effect
// visit: /?a=1
// run: wrong
#[route("/")] fun show(a: option<int>, b: option<int>) { event Seen(a); assert Seen(b); <p/> }

//// `url` of a plain function
// check: route
fun plain() { <p/> }
#[route("/")] fun index() { <p>{url(plain())}</p> } // <- here

//// `url` with too few arguments
// check: type
#[route("/")] fun index(page: int) { <p>{url(index())}</p> }

//// a variable beside routes
// check: route
var n = 1; // <- here
#[route("/")] fun index() { <p>{n}</p> }

//// a result beside routes
// check: route
#[route("/")] fun index() { <p/> }
index() // <- here

//// a route inside a function
// check: route
fun outer() { #[route("/")] fun inner() { <p/> } }

//// a parameter with no type
// check: route
#[route("/{id}")] fun show(id) { <p/> }

//// an option in the path
// check: route
#[route("/{id}")] fun show(id: option<int>) { <p/> }

//// a tuple as a parameter
// check: route
#[route("/")] fun show(id: (int, int)) { <p/> }

//// a segment beside the rest of a path
// check: route
#[route("/{a}")] fun one(a: string) { <p/> }
#[route("/{*a}")] fun all(a: string) { <p/> } // <- here

//// the path `a`
// check: route
#[route("a")] fun show(a: string) { <p/> }

//// the path `/a?b`
// check: route
#[route("/a?b")] fun show(a: string) { <p/> }

//// the path `/{a`
// check: route
#[route("/{a")] fun show(a: string) { <p/> }

//// the path `/a}`
// check: route
#[route("/a}")] fun show(a: string) { <p/> }

//// the path `/{}`
// check: route
#[route("/{}")] fun show(a: string) { <p/> }

//// the path `/:a`
// check: route
#[route("/:a")] fun show(a: string) { <p/> }

//// the path `/{a}.{b}`
// check: route
#[route("/{a}.{b}")] fun show(a: string, b: string) { <p/> }

//// the path `/{*a}/b`
// check: route
#[route("/{*a}/b")] fun show(a: string) { <p/> }

//// the path `/{a}/{a}`
// check: route
#[route("/{a}/{a}")] fun show(a: string) { <p/> }

//// the path `//a`
// check: route
#[route("//a")] fun show(a: string) { <p/> }

//// the path `/../a`
// check: route
#[route("/../a")] fun show(a: string) { <p/> }

//// a missing guard is reported inside its route
// check: effect
// click: wrong
fun act(n) { assert Owns(n); <p/> }
#[route("/{n}")]
fun show(n: int) {
    act(n) // <- here
}

//// two routes with one suffix
// check: route
#[route("/{a}.png")] fun one(a: int) { <p/> }
#[route("/{b}.png")] fun two(b: string) { <p/> }

//// a variant with a field is not read from text
// check: route
enum Due { Never, On(int) }
#[route("/")] fun list(due: option<Due>) { <p/> }

//// two parameters with one name in the query
// check: name
#[route("/")] fun list(q: string, "q" as text: string) { <p/> }

//// the token's name is not free under another
// check: route
#[route("/")] fun list("_k" as key: string) { <p/> }

//// url leaves out only what is last
// check: type
#[route("/")] fun list(tags: [string], q: string) { <a href={url(list([]))}/> }

//// a keyword is a name only when it is raw
// check: syntax
#[route("/")] fun list(r#event: int) { <p>{event}</p> }

//// a GET form whose field stands for the query of its action
// check: ok
// warn: no
#[route("/")] fun index(q: string, page: option<int>) { <form action={url(index(""))}><input name="q"/></form> }

//// a GET form with a query in its text
// check: ok
// warn: yes
#[route("/")] fun index(q: option<string>) { <form action="/?sort=new"><input name="q"/></form> }

//// a POST form keeps its query
// check: ok
// warn: no
#[route("/")] fun index() { <form method="post" action="/elsewhere?sort=new"><input name="q"/></form> }
