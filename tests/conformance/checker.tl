//// a recursive page that takes its layout
// check: ok
fun page(wrap, u) { wrap(u, href(page(wrap, u))) }
event In(1);
page(fun(u, body) { assert In(u); <div>{body}</div> }, 1)

//// the same page, linking to another user's
// check: effect
// click: wrong
fun page(wrap, u) { wrap(u, href(page(wrap, u + 1))) }
event In(1);
page(fun(u, body) { assert In(u); <div>{body}</div> }, 1)

//// a recursive page that takes its middleware
// check: ok
fun home(auth) { auth(fun(u) { assert In(u); <p>{href(home(auth))}</p> }) }
home(fun(k) { form([u], { event In(u); k(u) }) })

//// the same page, with middleware that checks nothing
// check: effect
// click: wrong
fun home(auth) { auth(fun(u) { assert In(u); <p>{href(home(auth))}</p> }) }
home(fun(k) { form([u], k(u)) })

//// a recursive page whose price comes from a callback
// check: ok
fun page(price, wrap) {
  var p = price(1);
  wrap(<p>{href(page(price, wrap))} {href({ assert Price(p); Text("") })}</p>)
}
page(fun(i) { var p = i + 1; event Price(p); p }, fun(body) { <div>{body}</div> })

//// four nested callbacks
// check: ok
fun steps(ask) {
  ask(fun(a) { ask(fun(b) { ask(fun(c) { ask(fun(d) { assert A(a); assert A(d); Text("") }) }) }) })
}
steps(fun(k) { form([a], { event A(a); k(a) }) })

//// each call of a callback vouches for the next
// check: ok
// run: 8
fun h(f, x) { f(f(f(f(f(f(f(f(x)))))))) }
event P(0);
h(fun(x) { assert P(x); var y = x + 1; event P(y); y }, 0)

//// a login through a callback outlasts many other calls
// check: ok
// run: ()
fun h(auth, log, u) {
  auth(u);
  log(u, 0); log(u, 1); log(u, 2); log(u, 3); log(u, 4); log(u, 5); log(u, 6); log(u, 7);
  log(u, 8); log(u, 9); log(u, 10); log(u, 11); log(u, 12); log(u, 13); log(u, 14); log(u, 15);
  assert In(u)
}
h(fun(u) { event In(u) }, fun(u, n) { assert In(u) }, 1)

//// a fold keeps an invariant of its accumulator
// check: ok
// run: 6
fun fold(f, sum, items) { switch items { case [] -> sum case x :: rest -> fold(f, f(sum, x), rest) } }
event Ok(0);
fold(fun(a, x) { assert Ok(a); var b = a + x; event Ok(b); b }, 0, [1, 2, 3])

//// a fold breaks it
// check: effect
// run: wrong
fun fold(f, sum, items) { switch items { case [] -> sum case x :: rest -> fold(f, f(sum, x), rest) } }
event Ok(0);
fold(fun(a, x) { assert Ok(a); a + x }, 0, [1, 2, 3])

//// a fold builds a page of guarded links
// check: ok
fun fold(f, sum, items) { switch items { case [] -> sum case x :: rest -> fold(f, f(sum, x), rest) } }
fold(fun(page, x) { event Offer(x); <>{page} {href({ assert Offer(x); Text("") })}</> }, <></>, [1, 2, 3, 4, 5])

//// a fold does not wash the need of its first value away
// check: effect
// click: wrong
fun fold(f, sum, items) { switch items { case [] -> sum case x :: rest -> fold(f, f(sum, x), rest) } }
fold(fun(page, x) { <p>{page}</p> }, href({ assert Paid(); Text("") }), [1, 2, 3, 4, 5])

//// a need that appears only after many turns
// check: effect
// run: wrong
fun turn(n, a, b, c, d, e, f) { a(); if n > 0 { turn(n - 1, b, c, d, e, f, a) } }
var ok = fun() { () };
turn(6, ok, ok, ok, ok, ok, fun() { assert Late() })

//// a need that is wrapped more deeply with each turn
// check: effect
// run: wrong
fun wrap(n, with, k) { if n > 0 { wrap(n - 1, with, with(k)) } else { k } }
wrap(6, fun(k) { fun(x) { k(x + 1) } }, fun(x) { assert P(x) })({ event P(0); 0 })

//// two parameters turn out to be one value
// check: ok
// run: ()
fun f(a, b) { event Ok(a); assert Ok(b) }
f(1, 1)

//// or turn out not to be
// check: effect
// run: wrong
fun f(a, b) { event Ok(a); assert Ok(b) }
f(1, 2) // <- here

//// a postcondition about what an option holds
// check: ok
// run: ()
fun log_in(name) { if name == "ann" { event In(name); Some(name) } else { None } }
switch log_in("a" ++ "nn") { case Some(user) -> assert In(user) case None -> () }

//// says nothing where it holds nothing
// check: effect
// run: wrong
fun log_in(name) { if name == "ann" { event In(name); Some(name) } else { None } }
switch log_in("bo") { case Some(user) -> () case None -> assert In("bo") }

//// a precondition about what an option holds
// check: ok
// run: ()
fun greet(user) { switch user { case Some(name) -> assert In(name) case None -> () } }
greet(None);
event In("ann");
greet(Some("ann"))

//// a postcondition about a part of the result, from either branch
// check: ok
// run: ()
fun quote(n) { if n > 1 { var p = n * 2; event Price(n, p); ("bulk", p) } else { event Price(n, n); ("one", n) } }
var (_, price) = quote(1);
assert Price(1, price)

//// either of two callbacks gives it
// check: ok
// run: ()
fun either(c, f, g) { if c { f() } else { g() } }
either(true, fun() { event A(); event B() }, fun() { event A() });
assert A()

//// a closure of one turn says nothing of the next turn
// check: effect
// run: wrong
switch for (x <- [1, 2]) { (fun() { event P(x) }, fun() { assert P(x) }) } {
  case [(give, _), (_, take)] -> give(); take()
  _ -> ()
}

//// an event in a condition reaches the later arms
// check: ok
// run: ()
if { event A(); false } { () } else if { event B(); false } { () } else { assert A(); assert B() }
assert A()

//// but one in a later condition does not reach the end
// check: effect
// run: wrong
if true { () } else if { event B(); false } { () } else { () }
assert B()

//// a link that is put beside xml is still a link
// check: ok
// run: a
fun f(l) { var both = [l, Text("b")]; get(l) }
f(href(Text("a")))

//// a helper that gives back its page keeps its sort
// check: type
// run: wrong
fun same(page) { var shown = href(page); page }
get(same(Text("a")))

//// an argument is evaluated after the calls before it
// check: ok
// run: ()
fun first(a) { event A(); fun(b) { b } }
first(1, assert A())

//// a function that would return itself
// check: type
// run: <fun>
fun f() { f }

//// a field that is named like the token only when it runs
// check: ok
// run: fault
<form action={form([a], Text(a))}><input name="a"/><input name={"_" ++ "k"}/></form>

//// a form that reaches a form through a helper
// check: ok
// run: fault
fun framed(inner) { <form action={form([], Text("a"))}>{inner}</form> }
framed(form([], Text("b")))

//// a button that overrides its form through a helper
// check: ok
// run: fault
fun button() { <button formmethod="get"/> }
<form action={form([], Text("a"))}>{button()}</form>

//// a helper that overrides the form that it is given
// check: html
// run: fault
fun search(target) { <form action={target} method="get"/> }
search(form([], Text("a")))

//// and one that is given a URL
// check: ok
// run: <form action="/find" method="get"></form>
fun search(target) { <form action={target} method="get"/> }
search("/find")

//// an element in a hole of a title
// check: html
<title>{<b/>}</title>

//// a style is escaped in SVG, wherever it was made
// check: ok
// run: <div><style>a<b</style><svg><style>a&lt;b</style><foreignObject><style>a<b</style></foreignObject></svg></div>
fun css() { <style>"a<b"</style> }
<div>{css()} <svg>{css()} <foreignObject>{css()}</foreignObject></svg></div>

//// an if without else in a loop in a hole
// check: ok
// run: <ul><li>2</li></ul>
<ul>{for (n <- [1, 2]) { if n > 1 { <li>{n}</li> } }}</ul>

//// the least int
// check: ok
// run: -9223372036854775808
-9223372036854775808

//// a summary that settles on two spellings
// check: ok
// run: 1
fun go(n, f, g, x) { if n <= 0 { event P(x); x } else { assert P(x); go(n - 1, g, f, g(fun(y) { y })(x)) } }
1

//// a need does not wait for the items of a list that only its condition is about
// check: effect
// run: wrong
fun f(p, q) { switch p { case [] -> () case y :: r -> f(r, filter(fun(z) { event P(z); true }, q)); assert P(y) } }
f([1], [])

//// a record that ends in `true, false` keeps its facts
// check: ok
// visit: /?n=1
fun row(id) { event Owns(id); (id = id, read = true, write = false) }
#[route("/")] fun index(n: int) { assert Owns(row(n).id); <p/> }

//// a record that ends in `true, false` keeps the facts of an extern's result
// check: ok
extern fun code() -> int { 1 }
extern fun feed(u: int) requires In(u) {}
fun session() { var u = code(); event In(u); (id = u, logged_in = true, staff = false) }
#[route("/")] fun i() { var s = session(); feed(s.id); <p/> }

//// a value that fails every test of its type is the last of that type
// check: ok
enum Role { Staff, Guest }
fun greet(r) { switch r { case Staff -> () case Guest -> assert Can(r) } }
#[route("/")] fun index(b: bool, t: string) { var n = stringToInt(t); event Can(Guest); event Is(false); if !b { assert Is(b) }; if n != None { switch n { case None -> assert Bad() _ -> () } }; greet(if b { Staff } else { Guest }); <p/> }

//// an event about a comparison is one about the result that it is
// check: ok
fun long(t) { var is = strlen(url(index(t))) > 9; event Long(is); is }
#[route("/")] fun index(t: string) { assert Long(long(t)); <p/> }

//// the items of a reversed list of closures are called
// check: ok
for (f <- reverse([fun(x) { x }, fun(x) { x + 1 }, fun(x) { x + 2 }])) { f(1) }

//// a reversed list of closures leaves fuel for a policy
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }
for (f <- reverse([fun(x) { x }, fun(x) { x + 1 }, fun(x) { x + 2 }])) { f(1) };
form([u], { if may(u) { assert May(u) }; <p/> })

//// lists of closures are reversed and joined
// check: ok
fun cat(ls) { switch ls { case [] -> [] case l :: r -> l ++ cat(r) } }
for (f <- cat(reverse([[fun(x) { x }, fun(x) { x + 1 }], []]))) { f(1) }

//// a reversed list of closures of any length keeps what each was given
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }
form([u], {
  for (f <- reverse(for (i <- range(0, strlen(u))) { event P(i); fun(x) { assert P(i); x } })) { f(1) };
  if may(u) { assert May(u) }; <p/>
})

//// a list of links that is handed on has the events on its way
// check: ok
fun rows(items) { <ul>{for ((n, link) <- items) { <li>{n + 0}{link}</li> }}</ul> }
fun page(c, items) { if c { event P(1) }; href(rows(items)) }
form([t], page(true, [(1, href({ assert P(1); <p/> }))]))

//// a list that a loop has made is known to be a list
// check: ok
var l = for (x <- range(0, 3)) { x + 1 };
if l != [] { switch l { case [] -> assert Bad() _ -> () } }; ()

//// a number that only a pattern has is written, not computed
// check: ok
fun may(r) { (switch r.author { case 71 -> true _ -> false }) && { event May(r); true } }
fun keep(l) { switch l { case [] -> [] case r :: rest -> step(r, rest) } }
fun step(r, rest) { if may(r) { r :: keep(rest) } else { keep(rest) } }
form([u], { for (r <- keep(for (i <- range(0, strlen(u))) { (author = i, title = u) })) { assert May(r) }; <p/> })

//// a closure that comes through a recursion keeps its tests of what it holds
// check: ok
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: rest -> last(rest) } }
fun hold(x, k) { var pair = (x, k); fun() { var (y, j) = pair; j(y) } }
extern fun length_of(i: int) -> int { i }
form([u], {
  var tests = for (i <- range(0, strlen(u))) {
    if i == 0 { hold(length_of(i), fun(x) { if x == 1 { abort(404, <p/>) }; x == 1 }) } else { hold(2, fun(x) { x == 1 }) }
  };
  if last(tests)() { assert Never() }; <p/>
})

//// and it is still refused if those tests can pass
// check: effect
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: rest -> last(rest) } }
fun hold(x, k) { var pair = (x, k); fun() { var (y, j) = pair; j(y) } }
extern fun length_of(i: int) -> int { i }
form([u], {
  var tests = for (i <- range(0, strlen(u))) {
    if i == 0 { hold(length_of(i), fun(x) { if x == 1 { abort(404, <p/>) }; x == 0 }) } else { hold(2, fun(x) { x == 1 }) }
  };
  if last(tests)() { assert Never() }; <p/>
})
