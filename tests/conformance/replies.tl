//// a reply is a value, and can be partly applied
// check: ok
// run: 403 <p>No</p>
var refuse = abort(403);
fun call(f, x) { f(x) }
call(refuse, <p>"No"</p>)

//// a reply has any type
// check: ok
// run: 303 /a
<p>{1 + redirect("/a")} {redirect("/b") ++ "c"}</p>

//// a reply that is not given all of its arguments ends nothing
// check: effect
// run: wrong
var refuse = abort(403);
assert Never();
<p/>

//// a reply that is passed in ends the run
// check: ok
// visit: /2
// run: 303 /
fun guard(leave, n) { if n != 1 { leave("/") } else { event Owns(n) } }
#[route("/{n}")] fun show(n: int) { guard(redirect, n); assert Owns(n); <p/> }

//// a page that is passed to a partly applied abort is shown
// check: effect
// click: wrong
fun call(f) { f(href({ assert May(); <p/> })) }
call(abort(403))

//// a page that leaves through a get is shown
// check: effect
// click: wrong
get(href(abort(403, href({ assert May(); <p/> }))));
event May();
<p/>

//// a page that leaves a loop is shown
// check: effect
// click: wrong
for (n <- [1]) { abort(403, href({ assert May(n); <p/> })) };
event May(1);
<p/>

//// a loop that may leave may also not
// check: effect
// run: wrong
#[route("/")] fun index(n: [int]) { for (_ <- n) { abort(403, <p/>) }; assert May(); <p/> }

//// a link that aborts does not end the page that holds it
// check: effect
// run: wrong
var link = href(abort(403, <p/>));
assert May();
link

//// the page of an abort has no right of this request
// check: effect
// click: wrong
predicate In() per request;
event In();
abort(422, form([], { assert In(); <p/> }))

//// the page of an abort has the lasting events
// check: ok
// run: 422 <form>
event PriceIs(3);
abort(422, form([], { assert PriceIs(3); <p/> }))

//// a program that replies gives a page
// check: type
if 1 < 2 { 1 } else { redirect("/") }

//// an abort takes a page
// check: type
// run: wrong
abort(404, "No")

//// a redirect takes no form
// check: type
// run: wrong
redirect(form([], <p/>))

//// a redirect takes no number
// check: type
// run: wrong
redirect(303)

//// nor one through a helper
// check: type
// run: wrong
fun leave(to) { redirect(to) }
leave(303)

//// nor a truth value that an `href` would take
// check: type
// run: wrong
fun leave(to) { var shown = <a href={to}>"On"</a>; redirect(to) }
leave(true)

//// a redirect takes no option
// check: type
// run: wrong
redirect(Some("/"))

//// one helper redirects to a string and to a link
// check: ok
// run: 303 /a
fun leave(to) { redirect(to) }
if true { leave("/a") } else { leave(href(<p/>)) }

//// a status is a failure's
// check: ok
// run: fault
abort(200, <p/>)

//// text in a redirect stays text
// check: ok
// run: 303 /a%20b%0D%0ASet-Cookie:%20%C3%A9?x=%41#y
redirect("/a b\r\nSet-Cookie: é?x=%41#y")

//// a relative redirect may hold a colon later
// check: ok
// run: 303 ?at=12:30
redirect("?at=12:30")

//// a redirect to "/\\a.example"
// check: ok
// run: fault
redirect("/\\a.example")

//// a redirect to "\\/a.example"
// check: ok
// run: fault
redirect("\\/a.example")

//// a redirect to " \t//a.example"
// check: ok
// run: fault
redirect(" \t//a.example")

//// a redirect to "/\n/a.example"
// check: ok
// run: fault
redirect("/\n/a.example")

//// a redirect to "https://a.example"
// check: ok
// run: fault
redirect("https://a.example")

//// a redirect to "https:a.example"
// check: ok
// run: fault
redirect("https:a.example")

//// a redirect to "Java\tScript:x"
// check: ok
// run: fault
redirect("Java\tScript:x")

//// a redirect away
// check: ok
// run: 303 HTTPS://pay.example/a%20b
redirectAway("HTTPS://pay.example/a b")

//// a redirect away to "/a"
// check: ok
// run: fault
redirectAway("/a")

//// a redirect away to "//a.example"
// check: ok
// run: fault
redirectAway("//a.example")

//// a redirect away to "javascript://a.example"
// check: ok
// run: fault
redirectAway("javascript://a.example")

//// a redirect away to "https://"
// check: ok
// run: fault
redirectAway("https://")

//// `send` takes a file
// check: type
// run: wrong
send("a.txt")

//// a program's own names hide the replies
// check: ok
// run: 3
fun abort(a) { a }
var (send, redirect) = (1, 2);
abort(send + redirect)

//// isLocal is true only of a path from the root
// check: ok
// run: [true, true, false, false, false, false, false, false]
for (url <- ["/", "/a?b=//c", "", "a", "//host", "/\\host", "/\t/host", "https://host/"]) { isLocal(url) }

//// a test with isLocal is a test like any other
// check: effect
// visit: /?next=x
// run: wrong
#[route("/")] fun back(next: string) { if isLocal(next) { event Local(next) } assert Local(next); redirect(next) }

//// a block that ends in a reply and a semicolon has any type
// check: ok
// run: 404 <p>None</p>
fun need(found) { switch found { case Some(n) -> n case None -> { abort(404, <p>"None"</p>); } } }
<p>{need(Some(1)) + need(None)}{form([], { redirect("/"); })}</p>

//// a block that only may reply before its semicolon is still unit
// check: type
form([], { if true { redirect("/") }; })
