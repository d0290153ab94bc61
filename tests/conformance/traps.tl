//// a value that is not `Some` may be `None`
// check: effect
fun page(r, s) { form([t], { var v = stringToInt(t); if (v == Some(1) && r) || (v != None && s) || switch v { case None -> true _ -> false } { assert P() }; <p/> }) }
page(false, false)

//// an event about a test of an item is needed for an empty list
// check: effect
fun f(xs, n) { var b = switch xs { case [] -> false case x :: _ -> x == 1 }; if b || n == 0 { assert P(b) }; if n > 0 { f(xs, n - 1) } }
event P(true); f([], 0)

//// the same behind `&&`
// check: effect
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: r -> last(r) } }
fun f(c, xs) { assert P(c && last(xs) == 1); <p/> }
event P(true); f(false, [])

//// a page is shown both after a loop and without it
// check: effect
fun g(xs, p) { href({ for (x <- xs) { event P(x) }; p }) }
fun h(xs, p) { <p>{g(xs, p)} {p}</p> }
h([1], href({ assert P(1); <p/> }))

//// the items of a fact are not those of a link
// check: effect
fun show(ids, rows) { for ((i, _) <- ids) { event P(i) }; for ((_, l) <- rows) { get(l) }; <p/> }
show([(1, 1)], [(2, href({ assert P(2); <p/> }))])

//// nor are those of their conditions
// check: effect
fun show(ids, rows) { for (i <- ids) { if i.ok { event P(i.id) } }; for (r <- rows) { if r.ok { get(r.l); () } }; <p/> }
show([(ok = false, id = 1)], [(ok = true, id = 1, l = href({ assert P(1); <p/> }))])

//// a first item that a function has tested keeps its closure
// check: effect
fun mk(xs) { var l = for (x <- xs) { (strlen(x), fun() { assert Bad(); <p/> }) }; switch l { case (i, _) :: _ -> if i == 0 { abort(404, <p/>) } case [] -> () }; l }
switch mk(split(",", "a")) { case (_, p) :: _ -> p() _ -> <p/> }

//// a first item that a loop has tested keeps its link
// check: effect
var l = for (x <- split(",", "a")) { (strlen(x), href({ assert Bad(); <p/> })) };
for (y <- [1]) { switch l { case (i, _) :: _ -> event P(y, i) case [] -> () } };
switch l { case (_, p) :: _ -> p _ -> href(<p/>) }

//// a list that is not there rules out no path
// check: effect
form([t], { var o = if t == "1" { Some([t, "x"]) } else if t == "2" { Some([t, "y"]) } else { None };
  var r = switch o { case Some(l) -> switch find(fun(x) { strlen(x) > 0 }, l) { case Some(x) -> x case None -> "z" } case None -> "" };
  if r == "" { assert Bad() }; <p/> })

//// what a list gives on one path is not known on another
// check: effect
fun w(k) { fun(x) { k(x) } }
form([t], { var c = t == "1"; var l = for (x <- range(0, 2)) { if c { event P() }; fun() { x } };
  if c { switch w(w(w(w(fun(_) { l }))))(1) { case _ :: _ -> () _ -> () } };
  switch l { case _ :: _ -> assert P() case [] -> () }; <p/> })

//// a fact about the rest of a mapped list is not about all of its source
// check: effect
fun w(k) { fun(x) { k(x) } }
fun ev(ys) { for (y <- ys) { event P(y.n) }; () }
fun mid(ys, h) { h(ys) }
var xs = range(0, 2); var ys = for (x <- xs) { (n = x, f = fun() { 1 }) };
switch ys { case _ :: r -> mid(r, w(w(w(w(w(w(ev))))))); for (x <- xs) { assert P(x) }; () _ -> () }; <p/>

//// needs that come before a call that does not return
// check: effect
fun many(p) { assert A1(p); assert A2(p); assert A3(p); assert A4(p); assert A5(p); assert A6(p); assert A7(p); assert A8(p); assert A9(p); () }
fun pick(p, t) { var r = strlen(t); if r != p || r != 1 { abort(404, <p/>) } r }
fun f(p, t) { many(p); var r = pick(p, t); if r > 0 { many(p) } }
f(2, "a"); <p/>

//// a recursion gives a list of closures, each with its event
// check: ok
fun mk(n) { if n == 0 { [] } else { event P(n); (fun() { assert P(n) }) :: mk(n - 1) } }
for (f <- mk(3)) { f() }

//// the same with more in front
// check: ok
fun mk(n) { if n == 0 { [] } else { event P(n); [(n, fun() { assert P(n) })] ++ mk(n - 1) } }
fun more(n) { event P(n + 7); (n, fun() { assert P(n + 7) }) :: mk(n) }
form([t], { for ((_, f) <- more(strlen(t))) { f() }; <p/> })

//// the same in an accumulator
// check: ok
fun mk(n, acc) { if n == 0 { acc } else { event P(n); mk(n - 1, (fun() { assert P(n) }) :: acc) } }
form([t], { for (f <- mk(strlen(t), [])) { f() }; <p/> })

//// an event about a text that five `if`s have built
// check: ok
fun v(f0, f1, f2, f3, f4) { var e = "";
  var e = if f0 == "" { e ++ "e0" } else { e };
  var e = if f1 == "" { e ++ "e1" } else { e };
  var e = if f2 == "" { e ++ "e2" } else { e };
  var e = if f3 == "" { e ++ "e3" } else { e };
  var e = if f4 == "" { e ++ "e4" } else { e }; event P(e); e }
form([f0, f1, f2, f3, f4], { var r = v(f0, f1, f2, f3, f4); assert P(r); <p/> })

//// twelve checks of fields leave a policy its answer
// check: ok
fun v(f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11) { var e = [];
  var e = if f0 == "" { "e0" :: e } else { e };
  var e = if f1 == "" { "e1" :: e } else { e };
  var e = if f2 == "" { "e2" :: e } else { e };
  var e = if f3 == "" { "e3" :: e } else { e };
  var e = if f4 == "" { "e4" :: e } else { e };
  var e = if f5 == "" { "e5" :: e } else { e };
  var e = if f6 == "" { "e6" :: e } else { e };
  var e = if f7 == "" { "e7" :: e } else { e };
  var e = if f8 == "" { "e8" :: e } else { e };
  var e = if f9 == "" { "e9" :: e } else { e };
  var e = if f10 == "" { "e10" :: e } else { e };
  var e = if f11 == "" { "e11" :: e } else { e }; e }
fun may(u) { if u == "ann" { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11], <p>{for (e <- v(f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11)) { <b>{e}</b> }}</p>)}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// so do two pages that pass the way back
// check: ok
fun p0(u, s, k) { assert In(u); <p>{href(p1(u, 0 :: s, fun() { p0(u, s, k) }))} {form([a], if a == "" { k() } else { p0(u, s, k) })}</p> }
fun p1(u, s, k) { assert In(u); <p>{href(p0(u, 1 :: s, fun() { p1(u, s, k) }))} {form([a], if a == "" { k() } else { p1(u, s, k) })}</p> }
fun may(u) { if u == "ann" { event May(u); true } else { false } }
event In("a"); <p>{p0("a", [], fun() { <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a flag for each row, from a policy that compares with a literal
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }
form([a], { var rows = for (u <- split(",", a)) { (name = u, can = may(u)) }; for (r <- rows) { if r.can { assert May(r.name) } }; <p/> })

//// an event about a test of an item, for both answers
// check: ok
fun f(xs, n) { var b = switch xs { case [] -> false case x :: _ -> x == 1 }; if b || n == 0 { assert P(b) }; if n > 0 { f(xs, n - 1) } }
event P(true); event P(false); f([], 0)

//// a loop's events meet the links of another list
// check: ok
fun show(ids, rows) { for ((i, _) <- ids) { event P(i) }; for ((_, l) <- rows) { get(l) }; <p/> }
show([(1, 1)], [(2, href({ assert P(1); <p/> }))])

//// an event that each of nine `if`s keeps
// check: ok
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8], { var e = strlen(f0); event P(e);
  var e = if f0 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f1 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f2 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f3 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f4 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f5 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f6 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f7 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f8 == "" { var n = e + 1; event P(n); n } else { e }; assert P(e); <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// the same of a pair
// check: ok
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8], { var e = (f0, 0); event P(e);
  var e = if f0 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f1 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f2 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f3 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f4 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f5 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f6 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f7 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e };
  var e = if f8 == "" { var n = (f1, snd(e) + 1); event P(n); n } else { e }; assert P(e); <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a field that fourteen `if`s leave alone
// check: ok
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13], { event P(f0); var e = (u = f0, n = 0);
  var e = if f0 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f1 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f2 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f3 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f4 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f5 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f6 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f7 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f8 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f9 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f10 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f11 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f12 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f13 == "" { (e with n = e.n * 2 + 1) } else { e }; assert P(e.u); <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// fourteen items that each passed a policy
// check: ok
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13], { var e = [];
  var x = f0;
  var e = if may(x) { x :: e } else { e };
  var x = f1;
  var e = if may(x) { x :: e } else { e };
  var x = f2;
  var e = if may(x) { x :: e } else { e };
  var x = f3;
  var e = if may(x) { x :: e } else { e };
  var x = f4;
  var e = if may(x) { x :: e } else { e };
  var x = f5;
  var e = if may(x) { x :: e } else { e };
  var x = f6;
  var e = if may(x) { x :: e } else { e };
  var x = f7;
  var e = if may(x) { x :: e } else { e };
  var x = f8;
  var e = if may(x) { x :: e } else { e };
  var x = f9;
  var e = if may(x) { x :: e } else { e };
  var x = f10;
  var e = if may(x) { x :: e } else { e };
  var x = f11;
  var e = if may(x) { x :: e } else { e };
  var x = f12;
  var e = if may(x) { x :: e } else { e };
  var x = f13;
  var e = if may(x) { x :: e } else { e }; for (x <- e) { assert May(x) }; <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// an event that one of nine `if`s does not keep
// check: effect
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8], { var e = strlen(f0); event P(e);
  var e = if f0 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f1 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f2 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f3 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f4 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f5 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f6 == "" { var n = e + 1; event P(n); n } else { e };
  var e = if f7 == "" { e + 1 } else { e };
  var e = if f8 == "" { var n = e + 1; event P(n); n } else { e }; assert P(e); <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a field that one of fourteen `if`s changes
// check: effect
fun snd((_, b)) { b } fun may(u) { if strlen(u) == 1 { event May(u); true } else { false } }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13], { event P(f0); var e = (u = f0, n = 0);
  var e = if f0 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f1 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f2 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f3 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f4 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f5 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f6 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f7 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f8 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f9 == "" { (e with u = "x") } else { e };
  var e = if f10 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f11 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f12 == "" { (e with n = e.n * 2 + 1) } else { e };
  var e = if f13 == "" { (e with n = e.n * 2 + 1) } else { e }; assert P(e.u); <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a link in a list of lists that a recursion joins
// check: effect
fun mk(xs, a) { switch xs { case [] -> [] case x :: r -> (x ++ a) :: mk(r, a) } }
<p>{for (l <- mk([[], []], [href({ assert Bad(); <p/> })])) { <p>{l}</p> }}</p>

//// a link deep in the items that a recursion gives
// check: effect
fun mk(n) { if n == 0 { [] } else { Ok(Ok(Ok((1, href({ assert Bad(); <p/> }))))) :: mk(n - 1) } }
<p>{for (x <- mk(2)) { switch x { case Ok(Ok(Ok((_, l)))) -> <p>{l}</p> _ -> <p/> } }}</p>

//// one closure captures a bool, and another of its code a number
// check: effect
fun mk(x) { fun() { assert P(x) } }
fun app(f) { f() }
event P(true); event P(false);
form([t], { app(if t == "1" { mk(true) } else { mk(5) }); <p/> })

//// or a link
// check: effect
fun mk(x, k) { fun() { k(x) } }
fun app(f) { f() }
form([t], { app(if t == "1" { mk(true, fun(b) { <p/> }) } else { mk(href({ assert Bad(); <p/> }), fun(l) { <p>{l}</p> }) }) })

//// one captures a link, and another a number
// check: effect
fun mk(x, k) { fun() { k(x) } }
fun pick(t, n, k) { if t == "1" { mk(href({ assert Q(); <p/> }), fun(l) { () }) } else { mk(n, k) } }
form([t], { pick(t, 1, fun(x) { event P(x) })(); pick(t, 2, fun(x) { assert P(x) })(); <p/> })

//// one captures a list, and another an option
// check: effect
fun mk(x, k) { fun() { k(x) } }
fun pick(t, l, n) { if n > 0 { pick(t, l, n - 1) } else if t == "1" { mk([n], fun(l) { <p/> }) } else { mk(Some(l), fun(l) { <p>{l}</p> }) } }
form([t], { pick(t, href({ assert Bad(); <p/> }), 1)() })

//// the same in a list of closures
// check: effect
fun mk(x) { fun() { assert P(x) } }
event P(true); event P(false);
var fs = [mk(true), mk(5)]; fun app(f) { f() } for (f <- fs) { app(f) }

//// each of a choice of callbacks is called
// check: effect
fun app(f) { f() }
form([t], { app(if t == "1" { fun() { () } } else { fun() { assert Bad() } }); app(if t == "1" { fun() { assert Bad() } } else { fun() { () } }); <p/> })

//// a list that five `if`s have built, and a link that needs an event about it
// check: ok
fun v(f0, f1, f2, f3, f4) { var e = [];
  var e = if f0 == "" { "e0" :: e } else { e };
  var e = if f1 == "" { "e1" :: e } else { e };
  var e = if f2 == "" { "e2" :: e } else { e };
  var e = if f3 == "" { "e3" :: e } else { e };
  var e = if f4 == "" { "e4" :: e } else { e }; (e, href({ assert P(e); <p/> })) }
form([a, b, c, d, e], { var (l, k) = v(a, b, c, d, e); event P(l); k })

//// a recursion joins lists of links before their event
// check: ok
fun cat(ls, acc) { switch ls { case [] -> acc case l :: r -> cat(r, acc ++ l) } }
var p = cat([[href({ assert P(); <p/> })]], []); event P(); <p>{p}</p>

//// closures that capture three types each have their event
// check: ok
fun mk(x) { event P(x); fun() { assert P(x) } }
var fs = [mk(true), mk(5), mk("a")]; fun app(f) { f() } for (f <- fs) { app(f) }

//// a page that twenty `if`s wrap
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }
fun v(f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19) { var e = <p/>;
  var e = if f0 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f1 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f2 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f3 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f4 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f5 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f6 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f7 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f8 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f9 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f10 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f11 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f12 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f13 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f14 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f15 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f16 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f17 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f18 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e };
  var e = if f19 == "" { <p>{e}{href({ assert P(); <p/> })}</p> } else { e }; e }
<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19], { event P(); v(f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19) })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a menu that twenty `if`s build
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }

<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19], { event P();
  var e = [];
  var e = if f0 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f1 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f2 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f3 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f4 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f5 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f6 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f7 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f8 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f9 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f10 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f11 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f12 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f13 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f14 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f15 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f16 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f17 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f18 == "" { href({ assert P(); <p/> }) :: e } else { e };
  var e = if f19 == "" { href({ assert P(); <p/> }) :: e } else { e }; <p>{e}</p> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// an event for every item of a list that twenty `if`s build
// check: ok
fun may(u) { if u == "ann" { event May(u); true } else { false } }

<p>{form([f0, f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19], { var e = [];
  var e = if f0 == "" { f1 :: e } else { e };
  var e = if f1 == "" { f2 :: e } else { e };
  var e = if f2 == "" { f3 :: e } else { e };
  var e = if f3 == "" { f4 :: e } else { e };
  var e = if f4 == "" { f5 :: e } else { e };
  var e = if f5 == "" { f6 :: e } else { e };
  var e = if f6 == "" { f7 :: e } else { e };
  var e = if f7 == "" { f8 :: e } else { e };
  var e = if f8 == "" { f9 :: e } else { e };
  var e = if f9 == "" { f10 :: e } else { e };
  var e = if f10 == "" { f11 :: e } else { e };
  var e = if f11 == "" { f12 :: e } else { e };
  var e = if f12 == "" { f13 :: e } else { e };
  var e = if f13 == "" { f14 :: e } else { e };
  var e = if f14 == "" { f15 :: e } else { e };
  var e = if f15 == "" { f16 :: e } else { e };
  var e = if f16 == "" { f17 :: e } else { e };
  var e = if f17 == "" { f18 :: e } else { e };
  var e = if f18 == "" { f19 :: e } else { e };
  var e = if f19 == "" { f0 :: e } else { e }; for (x <- e) { event P(x) }; for (x <- e) { assert P(x) }; <p/> })}{form([u], { if may(u) { assert May(u) }; <p/> })}</p>

//// a page is followed after a loop, and then without it
// check: effect
fun g(xs, p) { href({ for (x <- xs) { event P(x) }; p }) }
fun h(xs, p) { get(g(xs, p)); get(href(p)); <p/> }
h([1], href({ assert P(1); <p/> }))

//// a tuple that ends in `true, false` is not its first field
// check: effect
// run: wrong
fun f(x) { (x, true, false) }
var (_, b, _) = f((1, false, true));
if b { assert Bad() }

//// a variant that ends in `true, false` is not its first field
// check: effect
// run: wrong
// visit: /?n=1
enum Role { Guest, Member(int, bool, bool) }
fun role(n) { Member(1, true, false) }
#[route("/")] fun index(n: int) { if role(n) == Member(1, true, false) { assert Staff() }; <p/> }

//// a loop's value that ends in `true, false` is not its first field
// check: effect
// run: wrong
for (r <- for (x <- [1]) { (x, true, false) }) { if r == (1, true, false) { assert Bad() } }

//// a partial call that ends in `true, false` is not its first argument
// check: effect
// run: wrong
fun page(n, a, b, u) { assert Admin(); <p/> }
fun mk(n) { page(n, true, false) }
mk(1)(())

//// a link beside `true, false` keeps its needs
// check: effect
// run: wrong
fun f() { (href({ assert Bad(); <p/> }), true, false) }
var (l, _, _) = f(); get(l)

//// a call's result is a `bool` in one closure and a number in another
// check: effect
// run: wrong
// visit: /?c=false
fun call(g) { g() }
fun mk(g, k) { fun() { event P(true); event P(false); var x = call(g); k(x); assert P(x) } }
fun text() { url(index(true)) }
fun app(f) { f() }
#[route("/")] fun index(c: bool) { 
 app(if c { mk(fun() { text() == "" }, fun(b) { if !b { abort(404, <p/>) } }) } else { mk(fun() { strlen(text()) }, fun(n) { () }) }); <p/> }

//// a captured value is a `bool` in one closure and a number in another
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun mk(x, k) { fun() { k(x); assert P(x) } }
fun num(t) { strlen(url(index(true, t))) }
fun flag(t) { strlen(url(index(true, t))) > 3 }
fun pick(c, t) { if c { mk(flag(t), fun(b) { if !b { abort(404, <p/>) } }) } else { mk(num(t), fun(n) { () }) } }
#[route("/")] fun index(c: bool, t: string) { event P(true); event P(false); pick(c, t)(); <p/> }

//// an event about `false` is not one about a number that shares its name
// check: effect
// run: wrong
// visit: /?c=2
fun mk(x) { fun() { assert P(x) } }
fun d(x) { Some(Some(Some(Some(Some(Some(Some(Some(x)))))))) }
fun mk2(y) { fun() { switch y { case Some(Some(Some(Some(Some(Some(Some(Some(x)))))))) -> assert P(x) _ -> () } } }
fun pick(c) { if c > 5 { pick(c - 1) } else { event P(true); event P(false); if c == 0 { mk2(d(true)) } else if c == 1 { mk2(d(false)) } else { mk2(d(7)) } } }
#[route("/")] fun index(c: int) { pick(c)(); <p/> }

//// a captured value is a variant in one closure and a number in another
// check: effect
// visit: /?c=false&t=a
// run: wrong
enum Side { Left, Right }
fun mk(x, k) { fun() { k(x); assert P(x) } }
fun size(t) { strlen(url(index(true, t))) }
fun side(n) { if n > 9 { side(n - 1) } else if n > 3 { Left } else { Right } }
fun first(l) { switch l { case x :: _ -> x case [] -> abort(404, <p/>) } }
fun pick(c, l, n) { if c { mk(first(l), fun(s) { switch s { case Left -> abort(404, <p/>) case Right -> () } }) } else { mk(n + 1, fun(m) { () }) } }
fun hide(c, t) { var n = size(t); pick(c, for (i <- range(0, n)) { side(i) }, n) }
#[route("/")] fun index(c: bool, t: string) { event P(Left); event P(Right); hide(c, t)(); <p/> }

//// a captured value is a list of links in one closure and a link in another
// check: effect
// visit: /?c=false
// click: wrong
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(href(<p/>) :: l, fun(all) { <p>{all}</p> }) }
fun keep(l) { hold(l, fun(one) { <p>{one}</p> }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { again(1, if c { hold([href(<p/>)], grow) } else { hold(href({ assert Bad(); <p/> }), keep) })() }

//// a reversed list of closures keeps the needs of each
// check: effect
// run: wrong
for (f <- reverse([fun(x) { x }, fun(x) { assert P(x); x }, fun(x) { x + 2 }])) { f(1) }

//// a reversed list of closures of any length keeps their needs
// check: effect
// run: wrong
for (f <- reverse(for (i <- range(0, 3)) { if i > 0 { event P(i) }; fun(x) { assert P(i); x } })) { f(1) }

//// a `[]` beside a list of closures is not the list of the next call
// check: effect
// run: wrong
fun both(fs, xs) { for (f <- fs) { for (x <- xs) { f(x) } } }
var fs = [fun(x) { assert P(x) }];
both(fs, []); both(fs, [1])

//// joined errors that are not `[]` may come from either check
// check: effect
// click: wrong
fun chk(t) { if t == "1" { event V(t); [] } else { ["bad " ++ t] } }
form([a, b], { if chk(a) ++ chk(b) != [] { if a != "1" { () } else { assert V(b) } }; <p/> })

//// a join that is not `""` may have one empty side
// check: effect
// click: wrong
form([a, b], { if a ++ b != "" { if a == "" { assert Bad() } }; <p/> })

//// a join that is some text need not have that text on both sides
// check: effect
// click: wrong
form([a, b], { if a ++ b == "1" { if a != "1" { assert Bad() } }; <p/> })

//// fewer than two errors may be one
// check: effect
// click: wrong
fun chk(t) { if t == "1" { event V(t); [] } else { ["bad " ++ t] } }
form([a, b], { if length(chk(a) ++ chk(b)) < 2 { assert V(a) }; <p/> })

//// a length that is not more than one need not be 0
// check: effect
// click: wrong
fun chk(t) { if t == "1" { event V(t); [] } else { ["bad " ++ t] } }
form([a, b], { if length(chk(a) ++ chk(b)) > 1 { () } else { assert V(a) }; <p/> })

//// a value has the type of its variable only on the paths to that
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun mk(x, k, j) { fun() { k(x); assert P(x); j(x) } }
fun num(t) { strlen(url(index(true, t))) }
fun flag(t) { strlen(url(index(true, t))) > 3 }
fun pick(c, t) {
  if c { mk(flag(t), fun(b) { if !b { abort(404, <p/>) } }, fun(b) { b }) } else { mk(num(t), fun(n) { () }, fun(n) { abort(404, <p/>) }) }
}
#[route("/")] fun index(c: bool, t: string) { event P(true); event P(false); var b = pick(c, t)(); <p/> }

//// a list of links that is handed on keeps its needs
// check: effect
// click: wrong
fun rows(items) { <ul>{for ((n, link) <- items) { <li>{n + 0}{link}</li> }}</ul> }
fun page(c, items) { if c { event P(1) }; href(rows(items)) }
form([t], page(t == "1", [(1, href({ assert P(1); <p/> }))]))

//// a captured value is a list of a choice of closures in one closure and a link in another
// check: effect
// visit: /?c=false&d=true
// run: wrong
fun hold(x, k) { fun() { k(x) } }
fun grow(d, l) { hold((if d { fun() { 1 } } else { fun() { 2 } }) :: l, fun(all) { <p/> }) }
fun keep(l) { hold(l, fun(one) { get(one) }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool, d: bool) { again(1, if c { hold([], grow(d)) } else { hold(href({ assert Bad(); <p/> }), keep) })() }

//// the same after the link's event
// check: ok
fun hold(x, k) { fun() { k(x) } }
fun grow(d, l) { hold((if d { fun() { 1 } } else { fun() { 2 } }) :: l, fun(all) { <p/> }) }
fun keep(l) { hold(l, fun(one) { get(one) }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool, d: bool) { event P(); again(1, if c { hold([], grow(d)) } else { hold(href({ assert P(); <p/> }), keep) })() }

//// a captured value is a list in one closure and a function in another
// check: effect
// visit: /?c=false
// run: wrong
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(1 :: l, fun(all) { () }) }
fun keep(l) { hold(l, fun(f) { f() }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { again(1, if c { hold([], grow) } else { hold(fun() { assert Bad() }, keep) })(); <p/> }

//// the same after the function's event
// check: ok
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(1 :: l, fun(all) { () }) }
fun keep(l) { hold(l, fun(f) { f() }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { event P(); again(1, if c { hold([], grow) } else { hold(fun() { assert P() }, keep) })(); <p/> }

//// the second field of a pair is not the rest of a list that shares its name
// check: effect
// visit: /?c=false
// run: wrong
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(1 :: l, fun(all) { () }) }
fun keep(l) { hold(l, fun((_, xs)) { for (x <- xs) { assert P(x) }; () }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { event P(1); event P(2); again(1, if c { hold([2], grow) } else { hold((1, [3]), keep) })(); <p/> }

//// nor is that of a variant
// check: effect
// visit: /?c=false
// run: wrong
enum Row { Full(int, [int]), Empty }
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(1 :: l, fun(all) { () }) }
fun keep(l) { hold(l, fun(row) { switch row { case Full(_, x :: _) -> assert P(x) _ -> () } }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { event P(1); event P(2); again(1, if c { hold([2], grow) } else { hold(Full(1, [3]), keep) })(); <p/> }

//// that field's items each have their event
// check: ok
fun hold(x, k) { fun() { k(x) } }
fun grow(l) { hold(1 :: l, fun(all) { () }) }
fun keep(l) { hold(l, fun((_, xs)) { for (x <- xs) { event P(x) }; for (x <- xs) { assert P(x) }; () }) }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
#[route("/")] fun index(c: bool) { again(1, if c { hold([2], grow) } else { hold((1, [3]), keep) })(); <p/> }

//// a pattern that cannot fail does not pick the arm around its loop
// check: effect
// visit: /?c=false&n=0
// run: wrong
enum One { Only(int) }
fun hold(x, k) { fun() { k(x) } }
fun call(f) { f() }
#[route("/")] fun index(c: bool, n: int) {
  var f = if c { hold(Only(1), fun(x) { x }) } else { hold(Some(1), fun(x) { abort(404, <p/>) }) };
  var r = if n == 0 { for (i <- range(0, n)) { var Only(x) = call(f); x }; 1 } else { 2 };
  if !c && r == 1 { assert Bad() }; <p/> }

//// so that arm keeps its value
// check: ok
enum One { Only(int) }
fun hold(x, k) { fun() { k(x) } }
fun call(f) { f() }
#[route("/")] fun index(c: bool, n: int) {
  var f = if c { hold(Only(1), fun(x) { x }) } else { hold(Some(1), fun(x) { abort(404, <p/>) }) };
  var r = if n == 0 { for (i <- range(0, n)) { var Only(x) = call(f); x }; 1 } else { 2 };
  if !c && n == 0 && r != 1 { assert Bad() }; <p/> }

//// a run may end between a need and the variable that shows its value's type
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun mk(x, k, j) { fun() { k(x); assert P(x); j(x) } }
fun num(t) { strlen(url(index(true, t))) }
fun flag(t) { strlen(url(index(true, t))) > 3 }
fun pick(c, t) {
  if c { mk(flag(t), fun(b) { if !b { abort(404, <p/>) } }, fun(b) { b }) } else { mk(num(t), fun(n) { () }, fun(n) { abort(404, <p/>) }) }
}
fun once(f) { switch for (_ <- [1]) { f() } { case b :: _ -> b case [] -> abort(404, <p/>) } }
#[route("/")] fun index(c: bool, t: string) { event P(true); event P(false); var b = once(pick(c, t)); <p/> }

//// a variable before the need does show it
// check: ok
fun need(b, c) { if b || c { assert P(b) } }
#[route("/")] fun index(b: bool, c: bool) { event P(true); event P(false); need(b, c); <p/> }

//// a list that may be made from an item has items of its own without one
// check: effect
// run: wrong
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: r -> last(r) } }
fun f(xs) { var a = switch xs { case [] -> "none" case _ -> last(xs) }; for (i <- split(",", a ++ ",x")) { assert P(i) }; <p/> }
f([])

//// the same of a first item, in a recursion
// check: effect
// run: wrong
fun f(xs, n) { var a = switch xs { case [] -> 0 case x :: _ -> x }; for (i <- range(a, if n > 5 { 2 } else { 3 })) { assert P(i) }; if n > 0 { f(xs, n - 1) } }
f([], 0)

//// a list that is sure to be made from an item needs nothing without one
// check: ok
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: r -> last(r) } }
fun f(xs) { for (i <- split(",", last(xs) ++ ",x")) { assert P(i) }; <p/> }
form([t], { var xs = split(";", t); for (x <- xs) { for (i <- split(",", x ++ ",x")) { event P(i) } }; f(xs) })

//// a choice that tests a closure for `None` is passed on
// check: effect
// visit: /?c=false
// run: wrong
fun hold(x, k) { fun() { k(x) } }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
fun fill(x) { hold(switch x { case None -> Some(1) _ -> x }, fun(x) { () }) }
fun keep(x) { hold(x, fun(f) { f() }) }
fun call(f) { f() }
#[route("/")] fun index(c: bool) { call(again(1, if c { hold(Some(3), fill) } else { hold(fun() { assert P() }, keep) })); <p/> }

//// the same after its event
// check: ok
fun hold(x, k) { fun() { k(x) } }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
fun fill(x) { hold(switch x { case None -> Some(1) _ -> x }, fun(x) { () }) }
fun keep(x) { hold(x, fun(f) { f() }) }
fun call(f) { f() }
#[route("/")] fun index(c: bool) { event P(); call(again(1, if c { hold(Some(3), fill) } else { hold(fun() { assert P() }, keep) })); <p/> }

//// a choice with an unknown name in its test is passed on
// check: name
fun f(x) { x }
form([t], { f(if stringToInt(t) == Some(nope) { 1 } else { 2 }); <p/> })

//// a recursion adds to a list that has an unknown name
// check: name
reverse([nope])

//// the same beside a function
// check: name
fun f(n, (g, acc)) { if n == 0 { g(acc) } else { f(n - 1, (g, 1 :: acc)) } }
f(3, (fun(l) { l }, [nope]))

//// a recursion takes the rest of what may be a function
// check: effect
// run: wrong
fun hold(x, k) { fun() { k(x) } }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
fun turn(l) { hold(reverse(l), fun(all) { () }) }
fun keep(f) { hold(f, fun(f) { f() }) }
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: r -> last(r) } }
#[route("/")] fun index() { again(1, again(1, last(for (i <- range(0, 2)) { if i == 0 { hold([href(<p/>)], turn) } else { hold(fun() { assert P() }, keep) } }))); <p/> }

//// the same after that function's event
// check: ok
fun hold(x, k) { fun() { k(x) } }
fun again(n, f) { if n > 0 { again(n - 1, f) } else { f() } }
fun turn(l) { hold(reverse(l), fun(all) { () }) }
fun keep(f) { hold(f, fun(f) { f() }) }
fun last(xs) { switch xs { case [] -> abort(404, <p/>) case [x] -> x case _ :: r -> last(r) } }
#[route("/")] fun index() { event P(); again(1, again(1, last(for (i <- range(0, 2)) { if i == 0 { hold([href(<p/>)], turn) } else { hold(fun() { assert P() }, keep) } }))); <p/> }

//// a need about the items of a first item that is forty lists deep
// check: effect
// run: wrong
fun f(l) { switch l {
  case ((((((((((((((((((((((((((((((((((((((((xs :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) ->
    for (x <- xs) { assert P(x) }; ()
  _ -> () } }
f([[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]])

//// the same after its event
// check: ok
fun f(l) { switch l {
  case ((((((((((((((((((((((((((((((((((((((((xs :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) :: _) ->
    for (x <- xs) { assert P(x) }; ()
  _ -> () } }
event P(1); f([[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]])

//// a list that is doubled forty times is tested after the first attempt runs out
// check: effect
fun g(l, m, zs) { if l == m { assert A() }; for (z <- zs) { assert Q(z) } }
form([a, b], { event A(); var l = []; var m = []; var zs = split("", a);
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var l = if a == "0" { (b ++ "0") :: l } else { l };
  var l = if a == "1" { (b ++ "1") :: l } else { l };
  var l = if a == "2" { (b ++ "2") :: l } else { l };
  var l = if a == "3" { (b ++ "3") :: l } else { l };
  var l = if a == "4" { (b ++ "4") :: l } else { l };
  var l = if a == "5" { (b ++ "5") :: l } else { l };
  var l = if a == "6" { (b ++ "6") :: l } else { l };
  var l = if a == "7" { (b ++ "7") :: l } else { l };
  var l = if a == "8" { (b ++ "8") :: l } else { l };
  var l = if a == "9" { (b ++ "9") :: l } else { l };
  var l = if a == "10" { (b ++ "10") :: l } else { l };
  var l = if a == "11" { (b ++ "11") :: l } else { l };
  var l = if a == "12" { (b ++ "12") :: l } else { l };
  var l = if a == "13" { (b ++ "13") :: l } else { l };
  var l = if a == "14" { (b ++ "14") :: l } else { l };
  var l = if a == "15" { (b ++ "15") :: l } else { l };
  var m = if b == "0" { (a ++ "0") :: m } else { m };
  var m = if b == "1" { (a ++ "1") :: m } else { m };
  var m = if b == "2" { (a ++ "2") :: m } else { m };
  var m = if b == "3" { (a ++ "3") :: m } else { m };
  var m = if b == "4" { (a ++ "4") :: m } else { m };
  var m = if b == "5" { (a ++ "5") :: m } else { m };
  var m = if b == "6" { (a ++ "6") :: m } else { m };
  var m = if b == "7" { (a ++ "7") :: m } else { m };
  var m = if b == "8" { (a ++ "8") :: m } else { m };
  var m = if b == "9" { (a ++ "9") :: m } else { m };
  var m = if b == "10" { (a ++ "10") :: m } else { m };
  var m = if b == "11" { (a ++ "11") :: m } else { m };
  var m = if b == "12" { (a ++ "12") :: m } else { m };
  var m = if b == "13" { (a ++ "13") :: m } else { m };
  var m = if b == "14" { (a ++ "14") :: m } else { m };
  var m = if b == "15" { (a ++ "15") :: m } else { m };
  g(l, m, zs); <p/> })

//// that list's items each have their event
// check: ok
fun g(l, m, zs) { if l == m { assert A() }; for (z <- zs) { assert Q(z) } }
form([a, b], { event A(); var l = []; var m = []; var zs = split("", a); for (z <- zs) { event Q(z) };
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs; var zs = zs ++ zs;
  g(l, m, zs); <p/> })

//// a variable before the need shows its value's type only on its own path
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun mk(x, k, j) { fun(early) { if early { j(x) } else { k(x); assert P(x); true } } }
fun num(t) { strlen(url(index(true, t))) }
fun flag(t) { strlen(url(index(true, t))) > 3 }
fun pick(c, t) {
  if c { mk(flag(t), fun(b) { if !b { abort(404, <p/>) } }, fun(b) { b }) } else { mk(num(t), fun(n) { () }, fun(n) { abort(404, <p/>) }) }
}
#[route("/")] fun index(c: bool, t: string) { event P(true); event P(false); var f = pick(c, t); if c { var b = f(true); () }; f(false); <p/> }

//// a table of links keeps the needs of its last arm
// check: effect
// run: wrong
fun page(n, other) { switch n { case 0 -> other case 1 -> other case 2 -> other case 3 -> other case 4 -> other case 5 -> other case 6 -> other case 7 -> other case 8 -> other case 9 -> other case 10 -> other case 11 -> other case 12 -> other case 13 -> other case 14 -> other case 15 -> other case 16 -> other case 17 -> other case 18 -> other case 19 -> other case 20 -> other case 21 -> other case 22 -> other case 23 -> other case 24 -> other case 25 -> other case 26 -> other case 27 -> other case 28 -> other case 29 -> other case 30 -> other case 31 -> other case 32 -> other case 33 -> other case 34 -> other case 35 -> other case 36 -> other case 37 -> other case 38 -> other case 39 -> other case 40 -> other case 41 -> other case 42 -> other case 43 -> other case 44 -> other case 45 -> other case 46 -> other case 47 -> other case 48 -> other case 49 -> other case 50 -> other case 51 -> other case 52 -> other case 53 -> other case 54 -> other case 55 -> other case 56 -> other case 57 -> other case 58 -> other case 59 -> other case 60 -> other case 61 -> other case 62 -> other case 63 -> other case 64 -> other case 65 -> other case 66 -> other case 67 -> other case 68 -> other case 69 -> other _ -> href({ assert P(); <p/> }) } }
get(page(100, href(<p/>)))

//// a run goes on past a table that may end it
// check: effect
// run: wrong
fun twice(n) { switch n { case 0 -> 0 case 1 -> 2 case 2 -> 4 case 3 -> 6 case 4 -> 8 case 5 -> 10 case 6 -> 12 case 7 -> 14 case 8 -> 16 case 9 -> 18 case 10 -> 20 case 11 -> 22 case 12 -> 24 case 13 -> 26 case 14 -> 28 case 15 -> 30 case 16 -> 32 case 17 -> 34 case 18 -> 36 case 19 -> 38 case 20 -> 40 case 21 -> 42 case 22 -> 44 case 23 -> 46 case 24 -> 48 case 25 -> 50 case 26 -> 52 case 27 -> 54 case 28 -> 56 case 29 -> 58 case 30 -> 60 case 31 -> 62 case 32 -> 64 case 33 -> 66 case 34 -> 68 case 35 -> 70 case 36 -> 72 case 37 -> 74 case 38 -> 76 case 39 -> 78 case 40 -> 80 case 41 -> 82 case 42 -> 84 case 43 -> 86 case 44 -> 88 case 45 -> 90 case 46 -> 92 case 47 -> 94 case 48 -> 96 case 49 -> 98 case 50 -> 100 case 51 -> 102 case 52 -> 104 case 53 -> 106 case 54 -> 108 case 55 -> 110 case 56 -> 112 case 57 -> 114 case 58 -> 116 case 59 -> 118 case 60 -> 120 case 61 -> 122 case 62 -> 124 case 63 -> 126 case 64 -> 128 case 65 -> 130 case 66 -> 132 case 67 -> 134 case 68 -> 136 case 69 -> 138 _ -> abort(404, <p/>) } }
twice(1); assert P(); <p/>

//// a table that a guard relies on is looked into
// check: ok
fun twice(n) { switch n { case 0 -> 0 case 1 -> 2 case 2 -> 4 case 3 -> 6 case 4 -> 8 case 5 -> 10 case 6 -> 12 case 7 -> 14 case 8 -> 16 case 9 -> 18 case 10 -> 20 case 11 -> 22 case 12 -> 24 case 13 -> 26 case 14 -> 28 case 15 -> 30 case 16 -> 32 case 17 -> 34 case 18 -> 36 case 19 -> 38 case 20 -> 40 case 21 -> 42 case 22 -> 44 case 23 -> 46 case 24 -> 48 case 25 -> 50 case 26 -> 52 case 27 -> 54 case 28 -> 56 case 29 -> 58 case 30 -> 60 case 31 -> 62 case 32 -> 64 case 33 -> 66 case 34 -> 68 case 35 -> 70 case 36 -> 72 case 37 -> 74 case 38 -> 76 case 39 -> 78 case 40 -> 80 case 41 -> 82 case 42 -> 84 case 43 -> 86 case 44 -> 88 case 45 -> 90 case 46 -> 92 case 47 -> 94 case 48 -> 96 case 49 -> 98 case 50 -> 100 case 51 -> 102 case 52 -> 104 case 53 -> 106 case 54 -> 108 case 55 -> 110 case 56 -> 112 case 57 -> 114 case 58 -> 116 case 59 -> 118 case 60 -> 120 case 61 -> 122 case 62 -> 124 case 63 -> 126 case 64 -> 128 case 65 -> 130 case 66 -> 132 case 67 -> 134 case 68 -> 136 case 69 -> 138 _ -> abort(404, <p/>) } }
#[route("/")] fun index(n: int) { if n < 0 || n == 3 { event P(6) }; var m = twice(n); if n == 3 { assert P(m) }; <p/> }

//// a long choice of constants may be its last
// check: effect
// visit: /?n=50
// run: wrong
#[route("/")] fun index(n: int) { var m = switch n { case 0 -> 0 case 1 -> 2 case 2 -> 4 case 3 -> 6 case 4 -> 8 case 5 -> 10 case 6 -> 12 case 7 -> 14 case 8 -> 16 case 9 -> 18 case 10 -> 20 case 11 -> 22 case 12 -> 24 case 13 -> 26 case 14 -> 28 case 15 -> 30 case 16 -> 32 case 17 -> 34 case 18 -> 36 case 19 -> 38 _ -> 99 }; if m == 99 { assert P() }; <p/> }

//// a link keeps its needs through a hard function with none of its own
// check: effect
// run: wrong
fun knot(n, held) {
  var a0 = n == 0; var a1 = n == 1; var a2 = n == 2; var a3 = n == 3; var a4 = n == 4; var a5 = n == 5; var a6 = n == 6; var a7 = n == 7; var a8 = n == 8; var a9 = n == 9; var a10 = n == 10; var a11 = n == 11; var a12 = n == 12; var a13 = n == 13; 
  var b0 = n < 0; var b1 = n < 1; var b2 = n < 2; var b3 = n < 3; var b4 = n < 4; var b5 = n < 5; var b6 = n < 6; var b7 = n < 7; var b8 = n < 8; var b9 = n < 9; var b10 = n < 10; var b11 = n < 11; var b12 = n < 12; var b13 = n < 13; 
  if a0 && b0 || a1 && b1 || a2 && b2 || a3 && b3 || a4 && b4 || a5 && b5 || a6 && b6 || a7 && b7 || a8 && b8 || a9 && b9 || a10 && b10 || a11 && b11 || a12 && b12 || a13 && b13 || false { n } else { 0 }; held }
get(knot(1, href({ assert P(); <p/> })))

//// and they may still be met after that function
// check: ok
fun knot(n, held) {
  var a0 = n == 0; var a1 = n == 1; var a2 = n == 2; var a3 = n == 3; var a4 = n == 4; var a5 = n == 5; var a6 = n == 6; var a7 = n == 7; var a8 = n == 8; var a9 = n == 9; var a10 = n == 10; var a11 = n == 11; var a12 = n == 12; var a13 = n == 13; 
  var b0 = n < 0; var b1 = n < 1; var b2 = n < 2; var b3 = n < 3; var b4 = n < 4; var b5 = n < 5; var b6 = n < 6; var b7 = n < 7; var b8 = n < 8; var b9 = n < 9; var b10 = n < 10; var b11 = n < 11; var b12 = n < 12; var b13 = n < 13; 
  if a0 && b0 || a1 && b1 || a2 && b2 || a3 && b3 || a4 && b4 || a5 && b5 || a6 && b6 || a7 && b7 || a8 && b8 || a9 && b9 || a10 && b10 || a11 && b11 || a12 && b12 || a13 && b13 || false { n } else { 0 }; held }
var link = knot(1, href({ assert P(); <p/> })); event P(); get(link)

//// the fields of the items of two lists have one type, though the items have two
// check: effect
// visit: /?c=false
// run: wrong
fun pick(n, c, xs, ys) {
  if n > 0 { pick(n - 1, c, xs, ys) } else { switch (xs, ys) { case ((x, _) :: _, (y, _) :: _) -> if c { x } else { y } _ -> abort(404, <p/>) } } }
#[route("/")] fun index(c: bool) { event P(1); assert P(pick(1, c, [(1, true)], [(2, "a")])); <p/> }

//// changes to two records are not changes to one
// check: effect
// visit: /?c=false
// run: wrong
fun grow(n, c, a, b) { if n > 0 { grow(n - 1, c, a, b) } else if c { (a with ids = 1 :: a.ids) } else { (b with ids = 1 :: b.ids) } }
fun both(c, a, b) { grow(1, c, a, b).owner }
#[route("/")] fun index(c: bool) { event P(1); assert P(both(c, (owner = 1, ids = []), (owner = 2, ids = []))); <p/> }

//// a recursion may give an item on one path and meet an empty list on another
// check: effect
// run: wrong
fun first(n, l) { if n > 0 { first(n - 1, l) } else { switch l { case x :: _ -> Some(x) case [] -> None } } }
first(1, range(0, 0)); switch first(1, []) { case None -> assert P() _ -> () }

//// the rest of a fold that parts a list has no event
// check: effect
// run: wrong
fun may(id) { if id == 1 { event May(id); true } else { false } }
var (yes, no) = fold(fun((yes, no), id) { if may(id) { (id :: yes, no) } else { (yes, id :: no) } }, ([], []), range(0, 3));
for (id <- no) { assert May(id) }

//// nor has what that fold started with
// check: effect
// run: wrong
fun may(id) { if id == 1 { event May(id); true } else { false } }
var (yes, no) = fold(fun((yes, no), id) { if may(id) { (id :: yes, no) } else { (yes, id :: no) } }, ([7], []), range(0, 3));
for (id <- yes) { assert May(id) }

//// a closure is summed up where no run gets to it
// check: ok
fun w(k) { fun(x) { k(x) } }
fun never(n, k) { if n > 0 { never(n - 1, k) } else { k }; abort(404, <p/>); w(w(w(w(k)))) }
#[route("/")] fun index(n: int) { never(n, fun(x) { x })(1); assert P(); <p/> }

//// a function that never returns does not show the type of what is held beside it
// check: ok
// visit: /?c=true
// run: <p>1</p>
fun hold(z, x, k) { fun() { var _ = fun() { [z(0), x] }; k(x) } }
fun never(u) { pick(true); abort(404, <p/>); 0 }
fun pick(c) { if c { hold(never, fun() { 1 }, fun(f) { f() }) } else { hold(never, (id = 1), fun(r) { r.id }) } }
fun call(f) { f() }
#[route("/")] fun index(c: bool) { <p>{call(pick(c))}</p> }

//// nor does it hide a need of what is held beside it
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun hold(z, x, k) { fun() { var _ = fun() { [z(0), x] }; k(x) } }
fun never(u) { pick(true, ""); abort(404, <p/>); 0 }
fun pick(c, t) { if !c { hold(never, range(0, strlen(url(index(true, t)))), fun(l) { switch l { case [] -> () case _ :: _ -> assert Admin() } }) } else { hold(never, stringToInt(url(index(true, t))), fun(o) { switch o { case None -> if o != None { assert Admin() } case Some(_) -> () } }) } }
fun call(f) { f() }
fun once(f) { for (_ <- [1]) { f() } }
#[route("/")] fun index(c: bool, t: string) { pick(c, t)(); <p/> }

//// a rule that asks an extern is followed through two functions that recurse together
// check: ok
extern struct Row { id: int, author: int, editor: int, open: bool }
extern fun rows() -> [Row] { vec![] }
extern fun admin(u: int) -> bool { true }
fun may(me, r) { if admin(me) || r.author == me { event May(r.id); true } else { false } }
fun keep(me, l) { switch l { case [] -> [] case r :: t -> step(me, r, t) } }
fun step(me, r, t) { if may(me, r) { r :: keep(me, t) } else { keep(me, t) } }
#[route("/")] fun index(me: int) { for (r <- keep(me, rows())) { assert May(r.id) }; <p/> }

//// a function that never returns, given some of its arguments, may hold two types
// check: effect
// visit: /?c=false&t=a
// run: wrong
fun stop(x, k, u) { k(x); var _ = mk; abort(404, <p/>); (x, k) }
fun mk(x, k) { stop(x, k) }
fun pick(c, t) { if !c { mk(range(0, strlen(url(index(true, t)))), fun(l) { switch l { case [] -> () case _ :: _ -> assert Admin() } }) } else { mk(stringToInt(url(index(true, t))), fun(o) { switch o { case None -> if o != None { assert Admin() } case Some(_) -> () } }) } }
#[route("/")] fun index(c: bool, t: string) { pick(c, t)(0) }

//// a hard function has the needs of those that it calls
// check: effect
// run: wrong
fun need() { assert P() }
fun knot(n, held) {
  var a0 = n == 0; var a1 = n == 1; var a2 = n == 2; var a3 = n == 3; var a4 = n == 4; var a5 = n == 5; var a6 = n == 6; var a7 = n == 7; var a8 = n == 8; var a9 = n == 9; var a10 = n == 10; var a11 = n == 11; var a12 = n == 12; var a13 = n == 13; 
  var b0 = n < 0; var b1 = n < 1; var b2 = n < 2; var b3 = n < 3; var b4 = n < 4; var b5 = n < 5; var b6 = n < 6; var b7 = n < 7; var b8 = n < 8; var b9 = n < 9; var b10 = n < 10; var b11 = n < 11; var b12 = n < 12; var b13 = n < 13; 
  if a0 && b0 || a1 && b1 || a2 && b2 || a3 && b3 || a4 && b4 || a5 && b5 || a6 && b6 || a7 && b7 || a8 && b8 || a9 && b9 || a10 && b10 || a11 && b11 || a12 && b12 || a13 && b13 || false { n } else { 0 }; need(); held }
knot(1, ())

//// changes to two records are not changes to the second
// check: effect
// visit: /?c=true
// run: wrong
fun grow(n, c, a, b) { if n > 0 { grow(n - 1, c, a, b) } else if c { (a with ids = 1 :: a.ids) } else { (b with ids = 1 :: b.ids) } }
#[route("/")] fun index(c: bool) { event P(2); assert P(grow(1, c, (owner = 1, ids = []), (owner = 2, ids = [])).owner); <p/> }

//// a result has the event of a local only where it is that local
// check: effect
extern fun next() -> int { 1 }
fun pick(c) { var a = next(); var b = next(); event P(a); if c { a } else { b } }
#[route("/")] fun index(c: bool) { assert P(pick(c)); <p/> }

//// an event about a choice is not about an arm that was not taken
// check: effect
extern fun next() -> int { 1 }
fun pick(c) { var a = next(); var b = next(); event P(if c { a } else { b }); a }
#[route("/")] fun index(c: bool) { assert P(pick(c)); <p/> }

//// a write route starts from no events but those of a form
// check: effect
// click: wrong
predicate Staff() per request;
#[route("/")] fun index() { event Staff(); <form method="post" action={url(wipe())}/> }
#[route(POST, "/wipe")] fun wipe() { assert Staff(); <p/> }

//// a GET has no events from the write route at its path
// check: effect
// click: wrong
predicate Posted() per form;
#[route(DELETE, "/a")] fun erase() { assert Posted(); <p/> }
#[route("/a")] fun show() { assert Posted(); <p/> }

//// a write route that a link calls
// check: effect
// click: wrong
predicate Posted() per form;
#[route(PUT, "/a")] fun save(#[json] n: int) { assert Posted(); href(save(n)) }

//// a write route that calls another is still a write
// check: ok
predicate Posted() per form;
#[route(PUT, "/a")] fun save(#[json] n: int) { assert Posted(); <p/> }
#[route(POST, "/b")] fun add() { save(1) }

//// a check in a write route does not reach the form on its page
// check: effect
// click: wrong
predicate Owns(post: int) per request;
#[route(POST, "/a")] fun save(#[json] n: int) { event Owns(n); form([], { assert Owns(n); <p/> }) }

//// two fields of a body are two values
// check: effect
// click: wrong
#[route(POST, "/a")]
fun move(#[json] sent: (from: int, to: int)) { event Owns(sent.from); assert Owns(sent.to); <p/> }

//// the path and the body are two values
// check: effect
// click: wrong
#[route(PUT, "/a/{id}")]
fun save(#[json] sent: int, id: int) { event Owns(id); assert Owns(sent); <p/> }

//// until they are compared
// check: ok
#[route(PUT, "/a/{id}")]
fun save(#[json] sent: (id: int), id: int) {
    if sent.id != id { abort(422, json("no")) }
    event Owns(id); assert Owns(sent.id); <p/>
}

//// a body's list is checked only at its first item
// check: effect
// click: wrong
#[route(POST, "/a")]
fun close(#[json] sent: (ids: [int], more: [int])) {
    switch sent.ids { case first :: _ -> { event Owns(first); } case [] -> () }
    for (id <- sent.ids ++ sent.more) { assert Owns(id) };
    <p/>
}

//// a body's list is checked at each item
// check: ok
#[route(POST, "/a")]
fun close(#[json] sent: (ids: [int])) {
    for (id <- sent.ids) { if id == 0 { abort(403, json(id)) } event Owns(id) };
    for (id <- sent.ids) { assert Owns(id) };
    <p/>
}

//// one variant of a body is not checked
// check: effect
// click: wrong
enum Change { Close(int), Move(int, int) }
#[route(POST, "/a")]
fun apply(#[json] change: Change) {
    switch change {
        case Close(id) -> { event Owns(id); assert Owns(id) }
        case Move(from, to) -> { event Owns(from); assert Owns(to); assert Owns(0) }
    };
    <p/>
}

//// a missing key skips the check
// check: effect
// click: wrong
#[route(PATCH, "/a")]
fun change(#[json] sent: (key: option<string>)) {
    switch sent.key { case Some(_) -> { event Staff(); } case None -> () }
    assert Staff(); <p/>
}

//// two files of JSON are two values
// check: effect
// click: wrong
#[route(POST, "/a/{a}")]
fun sign(a: int, #[json] b: int) { event Signed(json(a)); assert Signed(json(b)); <p/> }

//// setting a header ends nothing
// check: effect
// run: wrong
#[route("/")] fun index() { setHeader("HX-Redirect", "/login"); assert Staff(); <p/> }
