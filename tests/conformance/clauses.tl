//// requires of each item of each list
// check: ok
extern struct Card { id: int, tags: [int], owner: option<int> }
extern fun cards() -> [Card] { todo!() }
extern fun save(all: [Card]) requires for (card <- all) for (tag <- card.tags) May(card.id, tag) { todo!() }
var all = cards();
for (card <- all) { for (tag <- card.tags) { event May(card.id, tag) } };
save(all)

//// requires of an option in each item
// check: effect
extern struct Card { id: int, owner: option<int> }
extern fun save(all: [Card]) requires for (card <- all) for (user <- card.owner) Member(user) { todo!() }
event Member(2);
save([(id = 1, owner = None), (id = 2, owner = Some(2))]);
save([(id = 1, owner = Some(3))]) // <- here

//// a clause takes its items apart
// check: ok
extern struct Card { id: int, owner: option<int> }
extern fun save(all: [(Card, option<int>)])
requires for (((owner = first), second) <- all) for (a <- first) for (b <- second) Knows(a, b) { todo!() }
event Knows(1, 2);
save([((id = 7, owner = Some(1)), Some(2)), ((id = 8, owner = Some(5)), None)])

//// an option that holds a value needs its event
// check: effect
// run: wrong
extern fun assign(to: option<int>) requires for (user <- to) Member(user) { todo!() }
event Member(1); assign(Some(2))

//// a later item needs its event too
// check: effect
// run: wrong
extern fun close(ids: [int]) requires for (id <- ids) MayClose(id) { todo!() }
event MayClose(1); close([1, 2])

//// an empty list needs nothing
// check: ok
extern fun close(ids: [int]) requires for (id <- ids) MayClose(id) { todo!() }
close([])

//// a clause draws from a list or an option, and from nothing else
// check: type
extern fun close(id: int) requires for (n <- id) MayClose(n) { todo!() }

//// a clause's pattern cannot fail
// check: pattern
extern fun close(ids: [option<int>]) requires for (Some(id) <- ids) MayClose(id) { todo!() }

//// a clause's variable ends with it
// check: name
extern fun close(ids: [int]) requires for (id <- ids) MayClose(id), MayRead(id) { todo!() }

//// a clause has no braces
// check: syntax
extern fun close(ids: [int]) requires for (id <- ids) { MayClose(id) } { todo!() }

//// requires has no equality
// check: syntax
extern fun pair(a: int, b: int) requires a == b { todo!() }

//// gives has no other comparison
// check: syntax
extern fun other(a: int) -> int gives result != a { todo!() }

//// predicates may be named for and gives
// check: ok
extern fun odd(x: int) requires for(x), gives(x), { todo!() }
extern fun odder(x: int) -> int requires for(x), gives gives(result) { todo!() }
event for(1); event gives(1); odd(1); assert gives(odder(1))

//// gives before a Rust function
// check: ok
extern fun same(n: int) -> int gives result == n = |n| n;
event P(7); assert P(same(7))

//// requires knows no result
// check: name
extern fun make() -> int requires P(result) { todo!() }

//// a parameter hides the result
// check: effect
extern fun mark(result: int) -> int gives Marked(result) { todo!() }
var given = mark(1);
assert Marked(1);
assert Marked(given) // <- here

//// the sides of an equality have one type
// check: type
extern fun name(id: int) -> string gives result == id { todo!() }

//// either side may be the row's, and each equality counts
// check: ok
extern struct Card { id: int, board: int, owner: string }
extern fun cards(board: int, user: string) -> [Card]
gives for (card <- result) Seen(card.id), for (card <- result) board == card.board, for (it <- result) it.owner == user { todo!() }
#[route("/{id}/{user}")] fun show(id: int, user: string) {
    event May(id, user);
    for (card <- cards(id, user)) { assert May(card.board, card.owner); assert Seen(card.id) };
    <p/>
}

//// an equality of rows inside other values
// check: ok
extern struct Tag { card: int }
extern struct Card { id: int, tags: [Tag] }
extern struct Board { id: int, cards: [Card] }
extern fun load(id: int) -> option<Board>
gives for (board <- result) for (card <- board.cards) for (tag <- card.tags) tag.card == card.id { todo!() }
#[route("/{id}")] fun show(id: int) {
    var Some(board) = load(id) else { abort(404, <p/>) };
    for (card <- board.cards) { event May(card.id); for (tag <- card.tags) { assert May(tag.card) } };
    <p/>
}

//// an equality of tuples, newtypes and calls
// check: ok
extern struct BoardId(int);
extern fun rows(board: int) -> [(BoardId, string)]
gives for ((own, _) <- result) own == BoardId(board), length(result) == 2 { todo!() }
#[route("/{id}")] fun show(id: int) { event May(BoardId(id)); for ((own, _) <- rows(id)) { assert May(own) }; <p/> }

//// an equality says nothing of another field
// check: effect
extern struct Card { id: int, board: int }
extern fun cards(board: int) -> [Card] gives for (card <- result) card.board == board { todo!() }
#[route("/{id}")] fun show(id: int) { event May(id); for (card <- cards(id)) { assert May(card.id) }; <p/> }

//// an equality of no values says nothing
// check: effect
extern fun found(a: int, b: int) -> [int] gives for (n <- result) a == b { todo!() }
#[route("/{a}/{b}")] fun show(a: int, b: int) { event May(a); var _ = found(a, b); assert May(b); <p/> }

//// nor does that of an empty option
// check: effect
extern fun found(a: int, b: int) -> option<int> gives for (n <- result) a == b { todo!() }
#[route("/{a}/{b}")] fun show(a: int, b: int) { event May(a); var _ = found(a, b); assert May(b); <p/> }

//// an event is given where the option holds a value
// check: ok
predicate LoggedIn(user: int) per request;
extern fun session() -> option<int> gives for (user <- result) LoggedIn(user) { todo!() }
#[route("/")] fun index() { var Some(user) = session() else { redirect("/login") }; assert LoggedIn(user); <p/> }

//// an extern does not meet its own need
// check: effect
extern fun grant(n: int) requires P(n) gives P(n) { todo!() }
grant(1)

//// no extern gives a per form event
// check: effect
predicate Posted() per form;
extern fun pretend() gives Posted() { todo!() } // <- here

//// what is put off gives nothing
// check: effect
extern transaction db;
#[after_commit] extern fun mail(to: string) gives Told(to) { todo!() } // <- here

//// events about the rows inside an option, and about the whole
// check: ok
extern struct Card { id: int }
extern struct Board { cards: [Card] }
extern fun mine() -> option<Board>
gives Listed(result), for (board <- result) for (card <- board.cards) Owns(card.id) { todo!() }
var found = mine();
assert Listed(found);
switch found { case Some(board) -> for (card <- board.cards) { assert Owns(card.id) }; case None -> () }

//// an event about each item of a parameter
// check: ok
extern fun lock(ids: [int]) gives for (id <- ids) Locked(id) { todo!() }
extern fun close(ids: [int]) requires for (id <- ids) Locked(id) { todo!() }
#[route("/")] fun index(ids: [int]) { lock(ids); close(ids); <p/> }
