//// filter keeps the order
// check: ok
// run: ([2, 3], [], ["a"])
(filter(fun(n) { n > 1 }, [1, 2, 3]), filter(fun(n) { n > 1 }, []), filter(fun(s) { s != "" }, ["", "a"]))

//// find gives the first, and looks no further
// check: ok
// run: (Some(2), None)
(find(fun(n) { 4 / n == 2 }, [1, 2, 0]), find(fun(n) { n > 5 }, [1]))

//// all and any stop at the item that decides
// check: ok
// run: (false, true, true, false)
fun halves(n) { 4 / n == 2 }
(all(halves, [2, 1, 0]), all(halves, []), any(halves, [1, 2, 0]), any(halves, []))

//// fold takes the total first, and goes from the left
// check: ok
// run: ("<ab", 7)
(fold(fun(total, s) { total ++ s }, "<", ["a", "b"]), fold(fun(total, n) { total - n }, 10, [1, 2]))

//// reverse
// check: ok
// run: ([3, 2, 1], [], [<b></b>, <a></a>])
(reverse([1, 2, 3]), reverse([]), reverse([<a/>, <b/>]))

//// a list built-in is a polymorphic value, and can be partly applied
// check: ok
// run: ([2, 1], ["b", "a"], [2], 3)
var back = reverse;
var (large, sum) = (filter(fun(n) { n > 1 }), fold(fun(a, b) { a + b }, 0));
(back([1, 2]), back(["a", "b"]), large([1, 2]), sum([1, 2]))

//// a program's own name hides a list built-in, but not from another built-in
// check: ok
// run: (2, [2, 1], 5)
fun filter(n) { n + 1 }
fun onto(n) { n }
var (all, item, rest) = (5, 6, 7);
(filter(1), reverse([1, 2]), all)

//// a helper of a built-in is not in scope
// check: name
reverse([1]);
onto([], [1]) // <- here

//// a wrong argument of a list built-in
// check: type
// run: wrong
var numbers = [1];
filter(fun(n) { n + 1 }, numbers) // <- here

//// what a callback needs is needed where the built-in is called
// check: effect
// run: wrong
fun may(u) { assert May(u); true }
var users = ["ann"];
all(may, users) // <- here

//// a callback's need that has been met
// check: ok
// run: [1, 2]
event Open();
filter(fun(n) { assert Open(); true }, [1, 2])

//// a callback may never be called
// check: effect
// run: wrong
any(fun(n) { event Seen(); true }, []);
assert Seen()

//// links keep their needs through a list built-in
// check: effect
// run: <link>
// click: wrong
switch find(fun(l) { true }, reverse([href({ assert Paid(); <p/> })])) { case Some(l) -> l case None -> href(<p/>) }

//// links keep their needs through fold
// check: effect
// run: <link>
// click: wrong
fold(fun(last, l) { l }, href(<p/>), [href({ assert Paid(); <p/> })])

//// split keeps empty parts, and with no separator gives the characters
// check: ok
// run: ([""], ["", "a", ""], ["a", "b"], ["Z", "ë"], [])
(split(",", ""), split(",", ",a,"), split("--", "a--b"), split("", "Zë"), split("", ""))

//// join, trim and strlen
// check: ok
// run: ("", "a", "a, , b", "a\tb", 0, 1)
(join(",", []), join(",", ["a"]), join(", ", ["a", "", "b"]), trim("\u{a0}\n a\tb\r"), strlen(""), strlen("\u{10000}"))

//// range stops below its end
// check: ok
// run: ([-1, 0], [], [], [9223372036854775806])
(range(-1, 1), range(3, 3), range(3, 1), range(9223372036854775806, 9223372036854775807))

//// a range beyond the budget
// check: ok
// run: fault
range(-9223372036854775808, 9223372036854775807)

//// a text built-in is a value, and can be partly applied
// check: ok
// run: ("a b", [0, 1])
var (words, from) = (split(","), range);
(join(" ")(words("a,b")), from(0, 2))

//// join takes strings
// check: type
// run: wrong
join(",", [1])

//// take, drop and zip at the ends of their lists
// check: ok
// run: ([], [1, 2], [1, 2], [], [(1, "a")], [], false)
(take(-1, [1, 2]), take(5, [1, 2]), drop(-1, [1, 2]), drop(5, [1, 2]), zip([1, 2], ["a"]), zip([], [1]), contains(1, []))

//// sortBy is stable, and calls its key once for each item
// check: ok
// run: ([3, 6, 1, 4, 7, 2, 5], ["", "Z", "a", "é"], 0)
(sortBy(fun(n) { n % 3 }, range(1, 8)), sortBy(fun(text) { text }, ["é", "a", "", "Z"]), length(sortBy(fun(n) { 1 / 0 }, [])))

//// a long list is sorted within the budget
// check: ok
// run: [19999, 19998]
take(2, sortBy(fun(n) { -n }, range(0, 20000)))

//// only numbers and strings are keys
// check: type
sortBy(fun(n) { (n, n) }, [1])

//// contains is a value, and compares only data
// check: ok
// run: [[1, 2]]
filter(contains(2), [[1, 2], [3]])

//// not functions
// check: type
contains(length, [length])

//// toString takes what a hole shows as text
// check: ok
// run: ["1", "-2", "a"]
map(toString, [1, -2]) ++ [toString("a")]

//// and nothing else
// check: type
toString(true)

//// lowercase knows a final sigma
// check: ok
// run: ("οδος", true, true)
(lowercase("ΟΔΟΣ"), startsWith("", ""), endsWith("é", "café"))

//// a program's own names hide none that a built-in uses
// check: ok
// run: ([1, 2], 0)
fun take(n) { 0 }
fun length(n) { 0 }
(sortBy(fun(n) { n }, [2, 1]), take(1))

//// what holds of every item holds through map, filterMap and zip
// check: ok
extern fun ids() -> [int] { vec![] }
var allowed = filter(fun(id) { event May(id) if id > 0 }, ids());
for (row <- map(fun(id) { (id = id) }, allowed)) { assert May(row.id) }
for (id <- filterMap(fun(id) { if id > 3 { Some(id) } else { None } }, allowed)) { assert May(id) }
for ((_, id) <- zip(ids(), allowed)) { assert May(id) }

//// but not of what map makes of them
// check: effect
extern fun ids() -> [int] { vec![] }
var allowed = filter(fun(id) { event May(id) if id > 0 }, ids());
for (id <- map(fun(id) { id + 1 }, allowed)) { assert May(id) }

//// nor of the other side of a zip
// check: effect
extern fun ids() -> [int] { vec![] }
var allowed = filter(fun(id) { event May(id) if id > 0 }, ids());
for ((id, _) <- zip(ids(), allowed)) { assert May(id) }

//// a sorted list keeps the needs of its links
// check: effect
// click: wrong
for (row <- sortBy(fun(row) { row.id }, for (id <- [2, 1]) { (id = id, link = href({ assert May(id); <p/> })) })) { row.link }
