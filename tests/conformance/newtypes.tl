//// a newtype is shown, ordered and sorted as what it holds
// check: ok
// run: <p title="7">7 1b 23 ab</p>
extern struct PostId(int);
extern struct Slug(string);
var id = PostId(7);
<p title={id}>{id} " " {if id < PostId(8) { 1 }} {toString(Slug("b"))} " "
    {sortBy(fun(it) { it }, [PostId(3), PostId(2)])} " " {sortBy(fun(it) { Slug(it) }, ["b", "a"])}</p>

//// its pattern takes it apart, wherever it is declared
// check: ok
// run: (8, "one", "other")
fun next(PostId(n)) { n + 1 }
fun name(id) { switch id { case PostId(1 | 2) -> "one" case PostId(_) -> "other" } }
extern struct PostId(pub i64);
const FIRST = PostId(1);
(next(PostId(7)), name(FIRST), name(PostId(3)))

//// its pattern covers only what the inner one does
// check: pattern
extern struct PostId(int);
switch PostId(1) { case PostId(1) -> 1 }

//// it is not what it holds
// check: type
extern struct PostId(int);
PostId(1) + 1

//// nor is what it holds one of it
// check: type
extern struct PostId(int);
var PostId(n) = 1;
n

//// it holds only its own type
// check: type
extern struct PostId(int);
PostId("1")

//// strings in newtypes are not joined
// check: type
extern struct Slug(string);
Slug("a") ++ Slug("b")

//// one around an extern type has no order either
// check: type
extern type std::net::Ipv4Addr;
extern struct Host(Ipv4Addr);
fun before(a: Host, b) { a < b }

//// it holds no list
// check: type
extern struct Ids([int]);

//// nor itself
// check: type
extern struct Id(Id);

//// it has one field
// check: type
extern struct Pair(int, int);

//// it hides a variant of its name, which keeps its enum's spelling
// check: ok
// run: 4
enum Target { PostId(PostId), Site }
extern struct PostId(int);
switch Target::PostId(PostId(4)) { case Target::PostId(PostId(n)) -> n case Site -> 0 }

//// what is known of it is known when it is made again
// check: ok
extern struct PostId(int);
extern fun ids() -> [PostId] { todo!() }
fun may(PostId(n)) { event May(PostId(n)) if n > 0 }
for (id <- filter(may, ids())) { assert May(id) }

//// two are equal if what they hold is
// check: ok
extern struct PostId(int);
extern fun ids() -> (PostId, PostId) { todo!() }
var (one, other) = ids();
event May(one);
var (PostId(a), PostId(b)) = (one, other);
if a == b { assert May(other) }

//// an event about one is not about another
// check: effect
// run: wrong
extern struct PostId(int);
event May(PostId(1));
assert May(PostId(2))

//// a right to a user is no right to a post
// check: type
extern struct PostId(int);
extern struct UserId(int);
event May(UserId(1));
assert May(PostId(1)) // <- here

//// not even through a function that takes either
// check: type
extern struct PostId(int);
fun allow(it) { event May(it) }
allow(1);
assert May(PostId(1))

//// it is posted as what it holds
// check: ok
// run: <p>3a</p>
extern struct PostId(int);
extern struct Slug(string);
post([id = Some(PostId(3)), slug = Slug("a")], form([id: option<PostId>, slug: Slug], <p>{id} {slug}</p>))
