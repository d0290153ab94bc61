//// a declared predicate is seen throughout, and does not part two functions
// check: ok
// run: 1
fun first() { second() }
predicate Seen(n: int);
fun second() { event Seen(1); assert Seen(1); 1 }
first()

//// `predicate` and `per` are still names
// check: ok
// run: 3
fun per(predicate) { switch (predicate, 1) { case (0, _) -> predicate case (a, b) -> a + b } }
per(2)

//// too few values for a predicate
// check: type
predicate Owns(user: string, id: int);
event Owns("ann") // <- here

//// a predicate types what an extern requires
// check: type
predicate Owns(id: int);
extern fun remove(id: string) requires Owns(id) {} // <- here

//// a predicate is about data
// check: type
predicate Shown(page: [xml]);

//// a predicate is declared once
// check: name
predicate Owns(id: int);
predicate Owns(id: int) per request; // <- here

//// the event of a form has no values
// check: syntax
predicate Posted(id: int) per form;

//// the event of a form cannot be written
// check: effect
predicate Posted() per form;
event Posted() // <- here

//// the outer request's events are back after a get
// check: ok
// run: ()
predicate Owns(id: int) per request;
event Owns(1);
get(href(<p/>));
assert Owns(1)

//// and after requests in tail position
// check: ok
// run: ()
predicate Owns(id: int) per request;
fun hop(n) { if n == 0 { <p/> } else { get(href(hop(n - 1))) } }
event Owns(1);
hop(3);
assert Owns(1)

//// a get starts with none of them
// run: wrong
predicate Owns(id: int) per request;
event Owns(1);
get(href({ assert Owns(1); <p/> }))

//// nor does a get in tail position of another
// run: wrong
predicate Owns(id: int) per request;
get(href({ event Owns(1); get(href({ assert Owns(1); <p/> })) }))

//// two gets are two requests
// run: wrong
predicate Owns(id: int) per request;
get(href({ event Owns(1); <p/> }));
get(href({ assert Owns(1); <p/> }))

//// a post has the event of a form
// check: ok
// run: <p></p>
predicate Posted() per form;
post([], form([], { assert Posted(); <p/> }))

//// a click starts with none of them
// click: wrong
predicate Posted() per form;
form([], href({ assert Posted(); <p/> }))
