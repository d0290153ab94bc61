//// a rule in one line
// check: ok
// run: (true, false)
fun may(n) { event May(n) if n > 1 || n == 0 }
var ok = may(2);
if ok { assert May(2) }
(ok, may(1))

//// its answer must be tested
// check: effect
// run: wrong
fun may(n) { event May(n) if n > 1 }
var _ = may(1);
assert May(1)

//// return leaves a function, also from a loop
// check: ok
// run: (2, 0)
fun first_even(items) { for (n <- items) { if n % 2 == 0 { return n } }; 0 }
(first_even([1, 2, 4]), first_even([1]))

//// and only the innermost one
// check: ok
// run: 11
fun outer() { var inner = fun() { return 1; }; inner() + 10 }
outer()

//// a return skips the event after it
// check: effect
// run: wrong
fun guard(n) { if n == 0 { return } event Seen(n); }
guard(0);
assert Seen(0)

//// a loop that is left early has not seen every item
// check: effect
// run: wrong
fun mark(items) { for (n <- items) { if n == 0 { return } event Seen(n) }; }
mark([0, 1]);
assert Seen(1)

//// a guard that returns early
// check: ok
// run: ()
fun may(n) { if n == 0 { return false } if n > 9 { event May(n); return true } event May(n) if n == 5 }
for (n <- filter(may, range(0, 12))) { assert May(n) };

//// return in markup leaves no half of a page
// check: ok
// run: <div><i>none</i></div>
fun list(items) { <ul>{if items == [] { return <i>"none"</i> } for (n <- items) { <li>{n + 0}</li> }}</ul> }
<div>{list([])}</div>

//// return in a form
// check: ok
// run: empty
post([a = ""], form([a], { if a == "" { return Text("empty") } Text(a) }))

//// a program may still bind return
// check: ok
// run: 3
fun return(n) { n + 1 }
fun f() { return(1); return(2) }
f()

//// var with else
// check: ok
// run: (8, -1)
fun double(text) { var Some(n) = stringToInt(text) else { return -1 }; n * 2 }
(double("4"), double("x"))

//// whose block must not come back
// check: type
fun double(text) { var Some(n) = stringToInt(text) else { -1 }; n * 2 }
double("x")

//// either pattern, and a guard
// check: ok
// run: ["staff", "staff", "old", "other"]
enum Role { Admin, Editor, Guest(int) }
for (role <- [Admin, Editor, Guest(9), Guest(1)]) {
    switch role { case Admin | Editor -> "staff" case Guest(years) if years > 5 -> "old" _ -> "other" }
}

//// a guarded arm covers nothing
// check: pattern
switch Some(1) { case Some(n) if n > 0 -> n case None -> 0 }

//// both patterns bind the same names
// check: name
switch (1, 2) { case (a, 0) | (0, b) -> 1 _ -> 2 }

//// an arm's guard can be a rule
// check: ok
// run: 1
fun may(n) { event May(n) if n > 0 }
switch Some(1) { case Some(n) if may(n) -> assert May(n); n _ -> 0 }

//// constants
// check: ok
// run: <p>41</p>
const PAGE = 20;
#[route("/")] fun index() { event Size(40); assert Size(TWICE); <p>{TWICE + 1}</p> }
const TWICE = PAGE * 2;

//// a written type puts the error inside the function
// check: type
extern struct Post { title: string }
fun heading(post: Post) { post.titel } // <- here
heading((title = "a"))

//// list built-ins
// check: ok
// run: (true, [2, 4], [1, 3], [1], [2, 3], ["b", "d", "aa", "cc"], 5)
(contains(2, [1, 2]), map(fun(n) { n * 2 }, [1, 2]), filterMap(stringToInt, ["1", "x", "3"]), take(1, [1, 2, 3]),
    drop(1, [1, 2, 3]), sortBy(strlen, ["aa", "b", "cc", "d"]), unwrapOr(5, None))

//// text built-ins
// check: ok
// run: (true, false, "zoë", "7")
(startsWith("a", "ab"), endsWith("a", "ab"), lowercase("ZOË"), toString(7))

//// what holds of every item holds through them
// check: ok
extern fun ids() -> [int] { todo!() }
var allowed = filter(fun(id) { event May(id) if id > 0 }, ids());
for (id <- take(20, drop(40, sortBy(fun(id) { -id }, allowed)))) { assert May(id) }
if contains(7, allowed) { assert May(7) }

//// an item that is not there
// check: effect
extern fun ids() -> [int] { todo!() }
var allowed = filter(fun(id) { event May(id) if id > 0 }, ids());
if !contains(7, allowed) { assert May(7) }

//// an enum in a query
// check: ok
// visit: /?state=closed&order=
// run: <a href="/?state=Closed">1</a>
enum State { Open, Closed }
#[route("/")] fun list(state: option<State>, order: option<State>) { <a href={url(list(state, order))}>"1"</a> }

//// a ticked checkbox in a GET form
// check: ok
// visit: /?open=on
// run: <p>yes</p>
#[route("/")] fun list(open: bool, mine: bool) { <p>{if open && !mine { "yes" }}</p> }

//// names that are no identifiers
// check: ok
// visit: /?event=7&openid.ns=a
// run: <p>7a</p>
#[route("/")] fun back(r#event: int, "openid.ns" as space: string) { <p>{r#event} {space}</p> }

//// typed labels
// check: ok
// run: <p>3</p>
enum Size { Small, Large }
post([count = Some(3), size = Some(Large)], form([count: option<int>, size: option<Size>], <p>{if size == Some(Large) { count } else { None }}</p>))

//// the rest of a path is one that url can write
// check: ok
// visit: /files//etc/hosts
// run: 404
#[route("/files/{*rest}")] fun files(rest: string) { <a href={url(files(rest))}>{rest}</a> }

//// a typed line that does not parse keeps its place
// check: ok
// run: <p>tea 3;jam ?x;</p>
post([what = ["tea", "jam"], cost = [Ok(3), Err("x")]], form([what: [string], cost: [result<int, string>]],
    <p>{for ((item, price) <- zip(what, cost)) { <>{item} " " {switch price { case Ok(n) -> intToString(n) case Err(text) -> "?" ++ text }} ";"</> }}</p>))

//// text after a parameter
// check: ok
// visit: /tiles/7.png
// run: <p>7</p>
#[route("/tiles/{id}.png")] fun tile(id: int) { <p>{id}</p> }

//// a GET form loses the query of its action
// check: ok
// warn: yes
#[route("/")]
fun index(q: string, sort: option<string>) { <form method="get" action={url(index(q, None))}><input name="sort"/></form> }
