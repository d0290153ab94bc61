//// the test of an event comes before its values
// check: ok
// run: false
event P(1 / 0) if false

//// an `if` after an event that lacks its `;`
// check: syntax
event P(1) // <- here
if true { 1 } else { 2 }

//// a rule can be what an `if` looks at
// check: ok
// run: 1
if event P(1) if 2 > 1 { assert P(1); 1 } else { 0 }

//// no return at the top level
// check: syntax
if true { return 1 } 2

//// nor in the guard of an arm
// check: syntax
fun f(n) { switch n { case m if { return 1 } -> 2 _ -> 3 } }

//// a return leaves a link, and not the function that makes it
// check: ok
// run: <p>a</p>
fun page(n) { var link = href({ if n == 0 { return Text("a") } Text("b") }); <p>{get(link)}</p> }
page(0)

//// return is a name only where it is bound
// check: ok
// run: (3, 7, 2)
fun named(return) { return - 1 }
fun leaves(n) { if n > 0 { return 7 } 0 }
fun later(n) { if n > 5 { return 0 } var return = n; return + 1 }
(named(4), leaves(1), later(1))

//// operands before a return are evaluated, and those after it are not
// check: effect
// run: wrong
fun f(n) { [{ event A(); 1 }, if n == 0 { return [] } else { 2 }, { event B(); 3 }] }
f(0); assert A(); assert B()

//// the same, asking only for the first
// check: ok
// run: []
fun f(n) { [{ event A(); 1 }, if n == 0 { return [] } else { 2 }, { event B(); 3 }] }
var all = f(0); assert A(); all

//// what follows a return does not see the names of the branch that goes on
// check: ok
// run: 1
fun f(x, c) { if c { return 0 } else { var x = 2; x }; x }
f(1, false)

//// a return in the test of an `else if`, and in a loop inside a loop
// check: ok
// run: (1, 5, (2, 3))
fun f(n) { if n == 1 { 1 } else if { if n == 2 { return 5 } n == 3 } { 3 } else { 4 } }
fun pair(l) { for (a <- l) { for (b <- l) { if a * b == 6 { return (a, b) } } }; (0, 0) }
(f(1), f(2), pair([1, 2, 3]))

//// a loop that is not left gives its list
// check: ok
// run: ([2, 4], [])
fun doubled(l) { for (n <- l) { if n < 0 { return [] } n * 2 } }
(doubled([1, 2]), doubled([1, -1]))

//// a loop that is not left has seen every item
// check: ok
extern fun ids() -> [int] { vec![] }
extern fun mine(id: int) -> bool { true }
fun all_mine(l) { for (id <- l) { if !mine(id) { return false } event May(id) }; true }
var l = ids();
if all_mine(l) { for (id <- l) { assert May(id) }; }

//// what a loop returns keeps its event
// check: ok
extern fun ids() -> [int] { vec![] }
extern fun mine(id: int) -> bool { true }
fun first_mine(l) { for (id <- l) { if mine(id) { event May(id); return Some(id) } }; None }
switch first_mine(ids()) { case Some(id) -> assert May(id) case None -> () }

//// a program's own `Ok` does not change a loop
// check: ok
// run: 2
enum Verdict { Ok(int), Err(int) }
fun first_even(l) { for (n <- l) { if n % 2 == 0 { return n } }; 0 }
first_even([1, 2])

//// a return is a tail call
// check: ok
// run: 0
fun down(n) { if n > 0 { return down(n - 1) } 0 }
down(1100000)

//// all returns have one type
// check: type
fun f(n) { if n == 0 { return "none" } n + 1 }

//// mistakes after a return are still found
// check: name
fun f() { return 1; nothing(); }

//// a return causes no warning
// check: ok
// warn: no
fun log(n) { n }
fun f(n) { if n > 0 { if n > 5 { return Err("big") } log(n); } for (k <- [n]) { if k == 3 { return Ok(k) } log(k) }; Ok(n) }
f(1)

//// the else of a var may end in a reply, or in a call that never returns
// check: ok
// visit: /?id=x
// run: 404 <p></p>
fun not_found() { abort(404, <p/>) }
#[route("/")] fun index(id: string) {
    var Some(_) = Some(id) else { redirect("/") };
    var Some(n) = stringToInt(id) else { not_found(); };
    <p>{n}</p>
}

//// but not in one that may return
// check: type
fun refuse(n) { if n > 0 { abort(404, <p/>) } }
#[route("/")] fun index(id: string) { var Some(n) = stringToInt(id) else { refuse(1) }; <p>{n}</p> }

//// the else of a var does not see its names
// check: name
fun f(o) { var Some(n) = o else { return n }; n }

//// what a guard found is known after its var
// check: ok
extern fun session() -> option<int> { None }
fun visitor() { var Some(user) = session() else { return None }; event In(user); Some(user) }
#[route("/")] fun index() { var Some(me) = visitor() else { abort(401, <p/>) }; assert In(me); <p/> }

//// either pattern binds its names in any order, at any depth
// check: ok
// run: [-1, 1, 7, 0]
// warn: no
enum Pair { Up(int, int), Down(int, int), One(option<int>) }
for (p <- [Up(1, 2), Down(1, 2), One(Some(3)), One(None)]) {
    switch p { case Up(a, b) | Down(b, a) -> a - b case One(Some(1 | 3)) -> 7 case One(None | Some(_)) -> 0 }
}

//// either pattern can cover all that a var may get
// check: ok
// run: 2
var Ok(n) | Err(n) = Err(2);
n

//// and can fail to
// check: pattern
enum Three { A, B, C }
switch A { case A | B -> 1 }

//// a name has one type in both
// check: type
switch (1, "a") { case (x, "b") | (0, x) -> 1 _ -> 2 }

//// an arm that two patterns have covered is not reached
// check: ok
// warn: yes
switch true { case true | false -> 1 case true -> 2 }

//// an arm after a guarded one is
// check: ok
// warn: no
switch 1 { case n if n > 0 -> 1 _ if false -> 2 _ -> 3 }

//// an event about a name holds whichever pattern bound it
// check: ok
enum Who { User(int), Admin(int), Nobody }
extern fun id() -> int { 1 }
fun who(n) { event In(n); if n == 0 { Nobody } else if n == 1 { Admin(n) } else { User(n) } }
switch who(id()) { case User(n) | Admin(n) -> assert In(n) case Nobody -> () }

//// but not if one of them binds something else
// check: effect
// run: wrong
fun f(pair) { var (first, _) = pair; event In(first); switch pair { case (n, 0) | (0, n) -> assert In(n) _ -> () } }
f((0, 5))

//// a guard that fails gives the next arm nothing
// check: effect
// run: wrong
fun may(n) { event May(n) if n > 0 }
fun f(o) { switch o { case Some(n) if may(n) -> () case Some(n) -> assert May(n) case None -> () } }
f(Some(0))

//// a guard whose pattern failed has not run
// check: effect
// run: wrong
fun f(o) { switch o { case Some(n) if { event Ran(); false } -> () _ -> assert Ran() } }
f(None)

//// a constant can be any data, and be required
// check: ok
// run: (3, [Low, High(6)], true)
enum Level { Low, High(int) }
const LIMITS = (least = 1, most = 3);
const LEVELS = [Low] ++ [High(LIMITS.most * 2)];
const IS_WIDE = LIMITS.least < 2 && LIMITS.most > 2;
(LIMITS.most, LEVELS, IS_WIDE)

//// an extern's requirement can name one
// check: ok
extern fun pay() requires May(ACTION) {}
const ACTION = "pay";
event May("pay");
if false { pay() }

//// a constant calls nothing
// check: syntax
fun three() { 3 }
const THREE = three();

//// nor a built-in
// check: syntax
const THREE = strlen("abc");

//// and is no page
// check: syntax
const LINE = <hr/>;

//// a constant is not made of itself
// check: name
const A = B + 1;
const B = A;

//// a constant in a pattern would be a new variable
// check: name
const PAGE = 20;
switch 3 { case PAGE -> 1 } // <- here

//// const is still a name
// check: ok
// run: 3
var const = 1;
switch 2 { case 1 -> const case _ -> const + 2 }

//// a written type holds for a var, and for callers
// check: ok
// run: (None, 3)
fun sum((a, b): (int, int)) { a + b }
var nobody: option<string> = None;
(nobody, sum((1, 2)))

//// a var of another type
// check: type
var count: int = "three";

//// an argument of another type
// check: type
fun same(n: int) { n }
same("a") // <- here

//// a link is xml to a parameter, and keeps its needs
// check: effect
fun framed(content: xml) { <main>{content}</main> }
framed(href({ assert Admin(); <p/> }))

//// a later pattern binds all that the first does
// check: name
switch Some(1) { case Some(a) | None -> 1 }
