//// fields are evaluated as they are written
// check: ok
// run: (a = (), b = ())
(b = event First(), a = assert First())

//// a keyword can name a field
// check: ok
// run: (1, 2, 3)
var r = (type = 1, event = 2, case = 3);
(r.type, r.event, r.case)

//// fields and calls follow each other
// check: ok
// run: 6
fun make(a) { (add = fun(b, c) { (sum = a + b + c) }) }
make(1).add(2)(3).sum

//// a field is there twice
// check: name
(a = 1, a = 2)

//// records with other fields do not compare
// check: type
// run: wrong
(a = 1) == (a = 1, b = 2)

//// a function that reads two fields needs both
// check: type
// run: wrong
fun sum(r) { r.a + r.b }
sum((a = 1, c = 2)) // <- here

//// two uses of a parameter agree on a field's type
// check: type
// run: wrong
fun both(r, s) { r.a + 1; s.a ++ "x"; if true { r } else { s } }
both((a = 1), (a = 1))

//// a function that changes a field keeps the others
// check: ok
// run: ("x", true)
fun bump(r) { (r with n = r.n + 1) }
(bump((n = 1, s = "x")).s, bump((n = 1, b = true)).b)

//// a change keeps the field's type
// check: type
// run: (n = "a")
fun set(r, v) { (r with n = v) }
set((n = 1), "a")

//// a field of a captured record is not generic
// check: type
// run: wrong
fun outer(r) { fun inner() { r.x } (inner() + 1, inner() ++ "a") }
outer((x = 1))

//// nor is one that an inner function finds out about
// check: type
// run: wrong
fun outer(r) { fun inner(s) { var x = s.x; if true { r } else { s }; x } inner(r) ++ "a" }
outer((x = 1))

//// a record of functions is polymorphic
// check: ok
// run: (1, "a", Ok(1))
var tools = (same = fun(x) { x });
var fine = Ok(1);
(tools.same(1), tools.same("a"), if fine == Err(1) || fine == Err("a") { Err(()) } else { fine })

//// a record cannot hold itself
// check: type
fun last(r) { last(r.next) }

//// nor through a list
// check: type
fun wrap(r) { (r with kids = [r]) }

//// a record is not content
// check: type
// run: wrong
<p>{(a = 1)}</p>

//// nor is anything that has fields
// check: type
fun show(r) { <p>{r.a} {r}</p> }

//// a record that holds a function is not data
// check: type
// run: wrong
fun same(r) { r.a + 1; r == r }
same((a = 1, f = fun(x) { x }))

//// a link in a field is still a link
// check: ok
// run: <p></p>
fun next(r) { r.next }
get(next((next = href(<p/>), title = <h1/>)))

//// markup in a field is not a link
// check: type
// run: wrong
fun go(r) { get(r.next) }
go((next = <p/>)) // <- here

//// nor in a field of a field
// check: type
// run: wrong
fun go((inner = (next = l))) { get(l) }
go((inner = (next = <p/>)))

//// markup that is put in a field is no link either
// check: type
// run: wrong
fun spoil(r) { (r with next = <p/>) }
get(spoil((next = href(<p/>))).next)

//// nor if it comes as an argument
// check: type
// run: wrong
fun set(r, v) { (r with next = v) }
get(set((next = href(<p/>)), <p/>).next)

//// the original keeps its link
// check: ok
// run: <b></b>
var menu = (next = href(<b/>));
var other = (menu with next = <p/>);
get(menu.next)

//// a page in a field of an outer record keeps its bound in an inner function
// check: type
// run: wrong
fun outer(r) { fun inner(s) { <p>{[s.next, href(<p/>)]}</p>; var next = s.next; if true { r } else { s }; next } get(inner(r)) }
outer((next = <p/>))

//// a function in a field takes what its type says
// check: type
// run: wrong
fun feed(r) { r.take(<p/>) }
feed((take = fun(l) { get(l) }))

//// a file has fields
// check: ok
// run: <form>
fun name(r) { r.name }
form([all: [file]], <p>{name((name = "a"))} {for (f <- all) { var (size = n) = f; <b>{name(f)} {f.type} {n + 1}</b> }}</p>)

//// but cannot be changed
// check: type
// run: <form>
// click: wrong
fun rename(r) { (r with name = "a") }
form([all: [file]], <p>{for (f <- all) { rename(f).name }}</p>)

//// record patterns that name different fields cover together
// check: ok
// run: 3
switch (a = false, b = None, c = 1) { case (a = true) -> 1 case (b = Some(n)) -> n case (b = None, a = false) -> 3 }

//// and may miss a value
// check: pattern
// run: wrong
switch (a = false, b = None) { case (a = true) -> 1 case (b = Some(n)) -> n }

//// an enum is seen throughout, and does not separate functions
// check: ok
// run: Odd
fun even(n) { if n == 0 { Even } else { odd(n - 1) } }
enum Unused { Never };
fun odd(n) { if n == 0 { Odd } else { even(n - 1) } }
even(3)
enum Parity { Even, Odd }

//// an enum stands only at the top level
// check: syntax
fun f() { enum Inner { A } 1 }

//// two enums with one variant need its path
// check: ok
// run: (1, [Open, Shut], Open)
enum Door { Open, Shut }
enum Ticket { Open, Done }
(switch Door::Open { case Door::Open -> 1 case Shut -> 2 }, Door::Open :: Shut :: [], Ticket::Open)

//// and are an error without it
// check: name
enum Door { Open, Shut }
enum Ticket { Open, Done }
Open

//// variants of one name are different values
// check: effect
// run: wrong
enum Door { Open }
enum Ticket { Open }
event Is(Door::Open);
assert Is(Ticket::Open)

//// variants of two enums do not compare
// check: type
// run: wrong
enum A { X }
enum B { Y }
X == Y

//// a variant may have the name of a constructor
// check: ok
// run: (Text("a"), a, None)
enum Block { Text(string), None }
(Block::Text("a"), Text("a"), switch Block::None { case Block::Text(_) -> Block::None case other -> other })

//// an enum's own Ok does not hide a result's
// check: ok
// run: Ok
enum Health { Ok, Ill }
switch Ok(Ok) { case Ok(health) -> health case Err(_) -> Ill }

//// a variant's fields have their types
// check: type
enum Status { Published(int) }
Published("soon")

//// a variant takes all of its fields
// check: type
// run: wrong
enum Status { Published(int, string) }
Published(1)

//// a variant's fields may be named, and are then a record
// check: ok
// run: (2026, Published((by = "ann", year = 2026)))
enum Status { Draft, Published { year: int, by: string } }
var status = Published((year = 2026, by = "ann"));
(switch status { case Published(p) -> p.year case Draft -> 0 }, status)

//// enums hold each other, records and results
// check: ok
// run: true
enum Tree { Leaf, Node((kids: Forest, tag: result<int, string>)) }
enum Forest { Trees([Tree]) }
fun node(n) { Node((tag = Ok(n), kids = Trees([Leaf]))) }
node(1) == node(1) && node(1) != node(2)

//// an enum holds no markup
// check: type
enum Block { Raw([xml]) }

//// a nested variant is missing
// check: pattern
// run: wrong
enum Size { Small, Large }
switch Ok(Large) { case Ok(Small) -> 1 case Err(_) -> 2 }

//// a variant that was never declared cannot have fields
// check: name
switch 1 { case Draft(n) -> n }

//// a result holds pages, with their needs
// check: effect
// run: <link>
// click: wrong
switch Err(href({ assert Paid(); <p/> })) { case Ok(page) -> page case Err(page) -> page }

//// markup in a result is not a link
// check: type
// run: wrong
switch Ok(<p/>) { case Ok(page) -> get(page) case Err(_) -> <p/> }

//// the new words are still names
// check: ok
// run: ([1], 2, <p enum extern type>a</p>, 3)
var (result, Ok, enum, with, Err) = (1, [], true, 2, 3);
event Ok(with);
assert Ok(with);
(result :: Ok, if enum { (with) } else { 0 }, <p enum extern type>{"a"}</p>, switch Err { case Ok -> Ok })

//// strings are ordered by code point
// check: ok
// run: (true, true, false, true, 2, "b")
fun max(a, b) { if a < b { b } else { a } }
("Z" < "a", "\u{ffff}" < "\u{10000}", "a" > "ab", "" >= "", max(1, 2), max("a", "b"))

//// nothing else is ordered
// check: type
// run: wrong
fun max(a, b) { if a < b { b } else { a } }
max(true, false)

//// a string and a number are not ordered
// check: type
// run: wrong
"1" < 2
