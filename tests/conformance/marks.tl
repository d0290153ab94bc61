//// a predicate with no routes switches nothing on
// check: ok
// warn: no
extern fun motto() -> string { todo!() }
event Staff(); motto()

//// nor does a job
// check: ok
// warn: no
extern fun sweep() { todo!() }
#[job] fun nightly() { event Late(); sweep() }

//// denying all warnings switches none on
// check: ok
// warn: no
#![deny(warnings)]
extern fun motto() -> string { todo!() }
#[route("/")] fun index() { <p>{motto()}</p> }

//// an older warning can be denied
// check: lint
#![deny(warnings)]
switch 1 { _ -> 1
    case 2 -> 2 } // <- here

//// a warning's own level comes before that of all
// check: ok
// warn: no
#![allow(unreachable_arm)]
#![deny(warnings)]
switch 1 { _ -> 1 case 2 -> 2 }

//// in either order
// check: lint
#![deny(unreachable_arm)]
#![allow(warnings)]
switch 1 { _ -> 1 case 2 -> 2 }

//// the later of two levels holds
// check: ok
// warn: no
#![deny(unguarded)]
#![allow(unguarded)]
extern fun wages() -> string { todo!() }

//// what is not denied is still a warning
// check: ok
// warn: yes
#![deny(unguarded)]
switch 1 { _ -> 1 case 2 -> 2 }

//// only a warning can be denied
// check: syntax
#![deny(ungarded)]
1

//// an extern var needs no mark
// check: ok
#![deny(unguarded)]
extern var limit: int = 3;
limit

//// and takes none
// check: syntax
#[unguarded] extern var limit: int = 3;

//// nor does a function
// check: syntax
#[only(other)] fun helper() { 1 }
fun other() { helper() }

//// an extern has one mark
// check: syntax
#[unguarded] #[only(guard)] extern fun role() -> int { todo!() }
fun guard() { role() }

//// only names someone
// check: syntax
#[only()] extern fun role() -> int { todo!() }

//// a reason is a string
// check: syntax
#[unguarded(public)] extern fun motto() -> string { todo!() }

//// a parameter has no only
// check: syntax
extern fun load(#[only(guard)] id: int) { todo!() }
fun guard() { load(1) }

//// only covers what is written inside its functions
// check: ok
#![deny(unguarded)]
#[only(first, second)] extern fun role(user: int) -> int { todo!() }
fun first() { fun inner() { role(1) } href(<p>{inner()}{role(2)}</p>) }
fun second() { map(role, [1]) }

//// but not what they call
// check: name
#[only(guard)] extern fun role() -> int { todo!() }
fun helper() { role() } // <- here
fun guard() { helper() }

//// a mention need not be a call
// check: name
#[only(guard)] extern fun role(user: int) -> int { todo!() }
fun guard() { role(1) }
var alias = role; // <- here

//// a local function of that name is not the one
// check: name
#[only(guard)] extern fun role() -> int { todo!() }
fun guard() { role() }
fun page() { fun guard() { role() } guard() } // <- here

//// nor is another extern's clause
// check: name
#[only(guard)] extern fun role() -> int { todo!() }
extern fun leak() -> int gives result == role() { todo!() } // <- here
fun guard() { role() }

//// a variable may hide a restricted extern
// check: ok
// run: 2
#[only(guard)] extern fun role() -> int { 1 }
fun guard() { role() }
fun page(role) { role }
page(2)

//// only and requires both hold
// check: effect
#[only(guard)] extern fun role() -> int requires Staff() { todo!() }
fun guard() { role() }
guard()

//// a mark at the start is for each extern that says nothing
// check: ok
#![deny(unguarded)]
#![only(guard)]
predicate Posted() per form;
extern fun role() -> int { todo!() }
extern fun ban(user: int) requires Posted() { todo!() }
extern fun rota() -> int requires Staff() { todo!() }
#[unguarded] extern fun motto() -> int { todo!() }
fun guard() { form([], { ban(role()); <p/> }) }
fun page() { rota() + motto() }

//// and binds them
// check: name
#![only(guard)]
extern fun role() -> int { todo!() }
fun guard() { role() }
role() // <- here

//// it excuses no key of one that requires a right
// check: lint
#![deny(unguarded)]
#![unguarded("all is public")]
extern fun card(card_id: int) requires Staff() { todo!() }

//// a mark of its own does
// check: ok
#![deny(unguarded)]
#[only(page)] extern fun card(card_id: int) requires Staff() { todo!() }
fun page() { card(1) }

//// a key by its name, of any type
// check: lint
#![deny(unguarded)]
extern fun card(id: string) requires Staff() { todo!() }

//// a key by the type that a right takes
// check: lint
#![deny(unguarded)]
extern struct Slug(string);
predicate MayRead(projects: [option<Slug>]) per request;
extern fun copy(from: Slug,
    to: Slug) requires MayRead([Some(from)]) { todo!() } // <- here

//// a lasting predicate makes no keys
// check: ok
#![deny(unguarded)]
extern struct Slug(string);
predicate Quoted(item: Slug, price: int);
extern fun compare(item: Slug, price: int) requires Staff() { todo!() }

//// a key by the name that a right gives an integer
// check: lint
#![deny(unguarded)]
predicate MayRead(post: int) per request;
extern fun body(post: option<u32>) requires Staff() { todo!() }

//// a string of that name is none, and nor is the integer of a read
// check: ok
#![deny(unguarded)]
predicate MayRead(post: int) per request;
extern fun search(post: string, skip: int) requires Staff() { todo!() }

//// a list of integers in a write
// check: lint
#![deny(unguarded)]
predicate Posted() per form;
extern fun ban(users: [int]) requires Posted(), Staff() { todo!() }

//// a field of a write's parameter is not one for being an integer
// check: ok
#![deny(unguarded)]
predicate Posted() per form;
extern struct Size { width: int }
extern fun resize(size: Size, corner: (int, int)) requires Posted(), Staff() { todo!() }

//// keys that are drawn and then named, or held by what is
// check: ok
#![deny(unguarded)]
extern struct UserId(int);
extern struct Card { id: int, owner: option<UserId> }
extern fun save(cards: [Card], moves: [(UserId, string)], whole: Card, from_id: int, to_id: int, tag_id: int, more: [UserId])
requires for (card <- cards) MayEdit(card.id), for ((owner = held) <- cards) for (user <- held) Knows(user),
    for ((UserId(n), _) <- moves) Moved(n), Whole(whole), for (id <- [from_id, to_id]) MayEdit(id),
    Tagged(UserId(tag_id)), for (user <- UserId(1) :: more) Knows(user) { todo!() }

//// a key deep in a list of structs
// check: lint
#![deny(unguarded)]
extern struct UserId(int);
extern struct Owner { user: option<UserId> }
extern struct Card { id: int, owner: Box<Owner> }
extern fun save(cards: [Card]) requires for (card <- cards) MayEdit(card.id) { todo!() }

//// the second value of one type is a key of its own
// check: lint
#![deny(unguarded)]
extern struct Card { id: int }
extern struct Pair { first: Card, second: Card }
extern fun swap(pair: Pair) requires MayEdit(pair.first.id) { todo!() }

//// a key inside a variant of a recursive enum
// check: lint
#![deny(unguarded)]
extern struct PostId(int);
extern enum Target { All, Not(Target), Post(PostId) }
extern fun hide(target: Target) requires Staff() { todo!() }

//// a key that is drawn and never named
// check: lint
#![deny(unguarded)]
extern struct PostId(int);
extern fun hide(posts: [PostId]) requires for (post <- posts) Staff() { todo!() }

//// what is computed from a key does not name it
// check: lint
#![deny(unguarded)]
extern fun body(id: int) requires MayRead(id / 10) { todo!() }

//// nor does a gives
// check: lint
#![deny(unguarded)]
extern fun body(id: int) requires Staff() gives Read(id) { todo!() }

//// a drawn variable hides a key
// check: lint
#![deny(unguarded)]
extern fun body(id: int, all: [int]) requires for (id <- all) MayRead(id) { todo!() }

//// an undeclared predicate
// check: lint
#![deny(undeclared_predicate)]
event Staff(); // <- here
assert Staff()

//// a lasting one that is declared is meant
// check: ok
#![deny(warnings)]
predicate Quoted(price: int);
#[route("/")] fun index() { event Quoted(3); form([], { assert Quoted(3); <p/> }) }

//// an event that an extern gives can be unused too
// check: lint
#![deny(unused_predicate)]
extern fun me() -> int gives LoggedIn(result) { todo!() } // <- here

//// nothing writes a per form event, so it is never unused
// check: ok
#![deny(warnings)]
predicate Posted() per form;
#[route("/")] fun index() { form([], <p/>) }
