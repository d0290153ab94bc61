//// two filters and a reverse keep both facts
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } fun b(x) { if e(x) { event B(x); true } else { false } }
for (x <- reverse(filter(b, filter(a, ids())))) { assert A(x); assert B(x) }

//// find gives the fact of what it finds
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
switch find(a, ids()) { case Some(x) -> assert A(x) case None -> () }

//// what is found in a checked list is checked
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ids();
if all(a, l) { switch find(e, l) { case Some(x) -> assert A(x) case None -> () } }

//// an item that was found before its list was checked
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = filter(e, ids()); var f = find(e, l);
if all(a, l) { switch f { case Some(x) -> assert A(x) case None -> () } }

//// none fails the check
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ids();
if !any(fun(x) { !a(x) }, l) { for (x <- l) { assert A(x) }; }

//// a fold that checks every item
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ids();
if fold(fun(ok, x) { ok && a(x) }, true, l) { for (x <- l) { assert A(x) }; }

//// a fold that collects checked items
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
for (x <- fold(fun(acc, x) { if a(x) { x :: acc } else { acc } }, [], ids())) { assert A(x) }

//// a fold that appends checked items
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
for (x <- fold(fun(acc, x) { if a(x) { acc ++ [x] } else { acc } }, [], ids())) { assert A(x) }

//// the ids of the records that passed
// check: ok
fun posts() { for (n <- range(0, 3)) { (n, 1) } }
fun owns(u, p) { if p.author == u { event Owns(u, p.id); true } else { false } }
fun map(f, l) { switch l { case [] -> [] case x :: r -> f(x) :: map(f, r) } }
form([s], { var u = strlen(s); var ps = map(fun((i, a)) { (id = i, author = a) }, posts()); for (id <- map(fun(p) { p.id }, filter(owns(u), ps))) { assert Owns(u, id) }; <p/> })

//// a list is validated into an option
// check: ok
fun ids() { split(",", "1,2") }
fun vet(s) { switch stringToInt(s) { case Some(n) -> event Ok(n); Some(n) case None -> None } }
fun each(l) { switch l { case [] -> Some([]) case x :: r -> switch (vet(x), each(r)) { case (Some(a), Some(b)) -> Some(a :: b) _ -> None } } }
switch each(ids()) { case Some(l) -> for (n <- l) { assert Ok(n) }; case None -> () }

//// each half of a partition has its own fact
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { event B(x); false } }
fun part(f, l) { switch l { case [] -> ([], []) case x :: r -> var (y, n) = part(f, r); if f(x) { (x :: y, n) } else { (y, x :: n) } } }
var (y, n) = part(a, ids()); for (x <- y) { assert A(x) }; for (x <- n) { assert B(x) }

//// a list of options brings its facts
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun vet(x) { if e(x) { event A(x); Some(x) } else { None } }
for (o <- for (x <- ids()) { vet(x) }) { switch o { case Some(x) -> assert A(x) case None -> () } }

//// a flag in each row guards its link
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
fun rows(l) { for (x <- l) { (id = x, can = a(x)) } } fun show(rs) { <ul>{for (r <- rs) { if r.can { href({assert A(r.id); <p/> }) } } }</ul> }
show(rows(ids()))

//// every item of every list
// check: ok
fun g() { for (n <- range(0, 3)) { range(0, n) } }
var l = g(); fun grant(l) { for (a <- l) { for (x <- a) { event A(x) } } } grant(l); for (a <- l) { for (x <- a) { assert A(x) } }

//// every pair of items of two lists
// check: ok
fun g() { range(0, 3) }
var l = g(); var m = g(); for (a <- l) { for (x <- m) { event A(a, x) } }; for (x <- m) { for (a <- l) { assert A(a, x) } }

//// a check of every id holds of every row
// check: ok
fun ps() { for (n <- range(0, 3)) { (n, 1) } } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ps();
if all(a, for ((i, _) <- l) { i }) { for ((i, _) <- l) { assert A(i) }; }

//// no item is left by the opposite filter
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ids();
switch filter(fun(x) { !a(x) }, l) { case [] -> for (x <- l) { assert A(x) }; _ -> () }

//// no bad item is found
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } } var l = ids();
switch find(fun(x) { !a(x) }, l) { case None -> for (x <- l) { assert A(x) }; _ -> () }

//// a helper gives what the page that it is passed needs
// check: ok
fun confirm(next) { form([], {event Sure(); next }) } fun grant(l) { event Ok(); get(l) }
grant(href({assert Ok(); <p/> })); confirm(href({assert Sure(); <p/> }))

//// middleware from a list
// check: ok
fun chain(ms, h) { switch ms { case [] -> h case m :: r -> m(chain(r, h)) } }
fun auth(k) { fun(u) { event In(u); k(u) } } fun log(k) { fun(u) { k(u) } }
chain([log, auth, log, log, log, log, log], fun(u) { assert In(u) })(1)

//// two closures share a local
// check: ok
fun e() { strlen("a") } fun mk() { var m = e(); (fun() { event D(m) }, fun() { assert D(m) }) } var (g, t) = mk(); g(); t()

//// a fact under a string that is the result
// check: ok
fun e(x) { trim(if x == 1 { "admin" } else { "" }) } fun role(u) { var r = e(u); if r == "admin"{event Admin(u) } r } switch role(1) { case "admin" -> assert Admin(1) _ -> () }

//// a check at each node of a tree
// check: ok
enum T { N(int, [T]) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
fun show(N(x, cs)) { <li>{if a(x) { href({assert A(x); <p/> }) } }{for (c <- cs) { show(c) } }</li> } show(N(1, [N(2, [])]))

//// a bool pattern is an equality
// check: ok
fun e() { strlen("a") == 2 } var b = e(); event S(b); switch b { case false -> assert S(false) case true -> assert S(true) }

//// so is a variant with no fields
// check: ok
enum R { G, M, S(int) } fun e() { stringToInt(trim("a")) } fun f(r) { event K(r); switch r { case G -> assert K(G) case S(n) -> assert K(S(n)) _ -> assert K(M) } } var o = e(); event O(o); if o == None { assert O(None) }; f(G)

//// sorting and taking keep facts
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
fun ins(x, l) { switch l { case [] -> [x] case y :: r -> if x<y { x :: l } else { y :: ins(x, r) } } } fun sort(l) { switch l { case [] -> [] case x :: r -> ins(x, sort(r)) } }
fun take(n, l) { switch l { case x :: r -> if n>0 { x :: take(n-1, r) } else { [] } _ -> [] } }
for (x <- take(3, sort(filter(a, ids())))) { assert A(x) }

//// so does zipping
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
fun zip(l, m) { switch (l, m) { case (x :: r, y :: s) -> (x, y) :: zip(r, s) _ -> [] } }
for ((i, x) <- zip(range(0, 9), filter(a, ids()))) { assert A(x) }

//// a check of every item that counts as it goes
// check: ok
fun ids() { range(0, 4) } fun e(x) { strlen(intToString(x * 5)) == 1 }
fun a(x) { if e(x) { event A(x); true } else { false } }
fun go(l, n) { switch l { case [] -> Ok(n) case x :: r -> if a(x) { go(r, n+1) } else { Err(x) } } } var l = ids();
switch go(l, 0) { case Ok(_) -> for (x <- l) { assert A(x) }; case Err(_) -> () }

//// values of two types are not equal for being neither true
// check: effect
// run: wrong
fun f(x) { event P(false); assert P(x) }
f(5)

//// a check of the mapped list says nothing of other fields
// check: effect
// run: wrong
var rows = for (n <- range(0, 2)) { (n, n + 5) };
fun may(x) { event May(x); true }
if all(may, for ((id, _) <- rows) { id }) { for ((_, other) <- rows) { assert May(other) }; }

//// a check of the rest of a mapped list says nothing of the first row
// check: effect
// run: wrong
fun may(x) { event May(x); true }
var rows = range(0, 2);
switch for (n <- rows) { n } { case _ :: rest -> if all(may, rest) { for (n <- rows) { assert May(n) }; } case [] -> () }

//// a list that was filtered in an earlier request
// check: effect
// click: wrong
predicate May(id: int) per request;
fun may(id) { event May(id); true }
var actions = for (id <- filter(may, range(0, 2))) { fun() { assert May(id) } };
href({ for (action <- actions) { action() }; <p/> })

//// joined errors that are `[]` show that each check passed
// check: ok
extern fun ok(u: string) -> bool { true }
extern fun save(u: string, n: string) requires V(u), V(n) {}
fun chk(t) { if ok(t) { event V(t); [] } else { ["bad " ++ t] } }
#[route("/")] fun i() { form([a, b], { var es = chk(a) ++ chk(b); if es == [] { save(a, b); <p/> } else { <p>{es}</p> } }) }

//// joined errors with no length show that each check passed
// check: ok
extern fun ok(u: string) -> bool { true }
extern fun save(u: string, n: string) requires V(u), V(n) {}
fun chk(t) { if ok(t) { event V(t); [] } else { ["bad " ++ t] } }
#[route("/")] fun i() { form([a, b], { var es = chk(a) ++ chk(b); if length(es) > 0 { abort(422, <p>{es}</p>) } save(a, b); <p/> }) }

//// joined errors that are `""` show that each check passed
// check: ok
extern fun ok(u: string) -> bool { true }
extern fun save(u: string, n: string) requires V(u), V(n) {}
fun chk(t) { if ok(t) { event V(t); "" } else { "bad " } }
#[route("/")] fun i() { form([a, b], { var e = chk(a) ++ chk(b); if e == "" { save(a, b) }; <p/> }) }

//// each way to compare a length with nothing
// check: ok
fun chk(t) { if t == "1" { event V(t); [] } else { ["bad " ++ t] } }
form([a, b], { var es = chk(a) ++ chk(b);
  if length(es) == 0 { assert V(a) }; if length(es) < 1 { assert V(b) }; if length(es) <= 0 { assert V(a) };
  if length(es) >= 1 { () } else { assert V(b) }; if 0 != length(es) { () } else { assert V(a) }; <p/> })

//// an event about an option outlives a test of what was in it
// check: ok
extern fun session() -> option<option<int>> { Some(Some(1)) }
fun viewer() { var v = session(); event Viewer(v); v }
fun me() { switch viewer() { case Some(Some(u)) -> if u > 0 { u } else { abort(401, <p/>) } _ -> abort(401, <p/>) } }
#[route("/")] fun index() { var user = me(); assert Viewer(Some(Some(user))); <p/> }

//// an event about a variant is not about another with the same field
// check: effect
// visit: /?n=0
// run: wrong
enum Who { User(int), Staff(int) }
fun who(n) { if n > 9 { who(n - 1) } else if strlen(intToString(n)) > 1 { Staff(n + 1) } else { User(n + 1) } }
fun me(n) { var v = who(n); event Viewer(v); switch v { case Staff(u) -> u case User(u) -> u } }
#[route("/")] fun index(n: int) { assert Viewer(Staff(me(n))); <p/> }

//// a fold that parts the allowed from the rest may stand in a function
// check: ok
extern fun ids() -> [int] { vec![1, 2] }
extern fun allowed(id: int) -> bool { id == 1 }
fun may(id) { if allowed(id) { event May(id); true } else { false } }
fun parted(l) { fold(fun((yes, no), x) { if may(x) { (x :: yes, no) } else { (yes, x :: no) } }, ([], []), l) }
var (yes, _) = parted(ids());
for (id <- yes) { assert May(id) }
