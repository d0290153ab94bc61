//! Tokens of format 2 that every release must open.

use tinylinks::{Page, Program, tinylinks};

use crate::client::{Client, Shared, server};

pub struct Post {
    id: u32,
    by: std::net::Ipv4Addr,
    tags: Vec<(String, Option<bool>)>,
}

tinylinks::module! { policy {
    predicate Seen(id: int) per request;
    predicate Posted() per form;
    predicate Also() per form;

    extern type std::net::Ipv4Addr as Address;
    extern struct Post { id: u32, tags: [(string, option<bool>)], by: Address }
    extern fun load(id: u32) -> Post requires Seen(id) {
        Post { id, by: [10, 0, 0, 1].into(), tags: Vec::new() }
    }
    fun seen(id) { event Seen(id); load(id) }
} }

/// It has each sort of item and of blank. Neither its tokens nor the name of this crate may change.
///
/// The link with a pattern reaches all of it, and opens only by its exact hash. After an edit of
/// `frame`, the others open only by their loose ones.
macro_rules! golden_program {
    ($frame:tt) => { tinylinks! {
        use self::policy;
        enum Tree { Leaf, Node(Tree, (size: int, label: result<string, unit>), Box<Tree>) }
        extern var user: string = "a later user".to_owned();
        #[unguarded("its tokens are older than this mark")]
        extern fun add(a: int, b: int) -> int = |a, b| a + b;

        fun frame(content) $frame
        fun ping(n) { if n <= 0 { frame(user) } else { <div>{href(pong(n - 1))}</div> } }
        fun pong(n) { if n == 0 { ping(n) } else { form([], href(ping(n))) } }
        fun size(tree) { switch tree { case Tree::Leaf -> 0 case Node(left, at, _) -> size(left) + at.size } }

        #[route("/notes/{id}")] fun note(id: int, page: option<u8>) { <p/> }
        #[route("/golden")]
        fun index() {
            var (one, two) = (1, "two");
            fun even(n) { if n == 0 { two } else { odd(n - 1) } }
            fun odd(n) { if n == 0 { intToString(one) } else { even(n - 1) } }
            var tree = Node(Leaf, (size = 5, label = Ok("a")), Leaf);
            var functions = (add(40), filter(fun(n) { n > one }), length, odd, odd);
            var menu = <nav>"Menu" {href(frame(one))}</nav>;
            <p>
                {href(frame(<p title={two}>{odd(2)} {even(2)} {size(tree)} {url(note(one, None))}</p>))}
                {href({
                    var (plus, large, count, walk, again) = functions;
                    fun idle() { 1 }
                    var last = { fun last() { two } };
                    frame(<a href={"/"}>{plus(count(large([1, 2, 3])))} {walk(1)} {again(0)} {last()}</a>)
                })}
                {href(switch (menu, index) { case (Elem(tag, [text, _]), _) -> <p>{tag} {text}</p> _ -> <p/> })}
                {href(pong(0))}
                {form([b, a, ticked: bool], frame(<p>{a} {b} {seen(7).by} {user}</p>))}
            </p>
        }
    } };
}

fn client(program: Program<Page>) -> Client {
    let clock = Shared::default();
    clock.add(1_800_000_000);
    let mut client = Client::new(server(7).clock(clock.as_clock()), program);
    client.cookie = Some("tinylinks=AQIDBAUGBwgJCgsMDQ4PEA".to_owned());
    Client { path: "/golden", context: Some("tenant 1"), ..client }
}

#[test]
fn golden_tokens_still_open() {
    let rows = include_str!("golden.txt").lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<_>> = rows.map(|line| line.split('\t').collect()).collect();
    assert!(rows.len() >= 5);
    let sealed_by = golden_program!({ <main class="old">{content}</main> });
    let edited = golden_program!({ <div>"New: " {content}</div> });
    for (program, column) in [(sealed_by, 2), (edited, 3)] {
        let (mut client, query) = (client(program), "?q=caf%C3%A9+1&b=2&a=3&b=1");
        for row in &rows {
            let reply = match row[0] {
                "link" => client.get(&format!("{query}&_k={}", row[1])),
                _ => client.post(query, format!("a=1&b=2&_k={}", row[1])),
            };
            let status = reply.status();
            let seen = if status == 200 { reply.body() } else { status.as_str() };
            assert_eq!(seen, row[column]);
        }
    }
}
