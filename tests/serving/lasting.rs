//! Tokens outlive a key rotation, a reformatting and a release.

use tinylinks::serve::Key;
use tinylinks::{Page, Program, tinylinks};

use crate::client::{Client, Shared, counted, server};

#[test]
fn keys_rotate_with_no_outage() {
    let mut client = Client::new(server(1), counted(&Shared::default()));
    let (old_link, _) = client.link_and_form("");
    client.server =
        server(2).also_opening(Key::from_bytes([3; 32])).also_opening(Key::from_bytes([1; 32]));
    let (new_link, _) = client.link_and_form(&old_link);
    client.server = server(2);
    assert_eq!([client.get(&new_link).status(), client.get(&old_link).status()], [200, 400]);
}

#[test]
fn layout_comments_and_the_rust_side_do_not_count() {
    let mut client = Client::new(server(1), counted(&Shared::default()));
    let (link, _) = client.link_and_form("");
    client.program = tinylinks! {
        /// Counts nothing.
        extern fun count()->unit= || { let _ = 1; };

        fun page( text ){
            count ( ) ; // as before
            < p >{ text }{href(page(text++r"+"))}
                {form([typed],page(typed))}< / p >
        }
        page("\x73tart")
    };
    assert!(client.get(&link).body().starts_with("<p>start+<"));
}

/// Its tokens are in `golden.txt`, so not one of its own tokens may change.
fn golden_program() -> Program<Page> {
    tinylinks! {
        extern var user: string = "a later user".to_owned();
        extern fun add(a: int, b: int) -> int = |a, b| a + b;
        var (step, long) = (2, "a string that is too long to be kept in line");
        fun down(n) { if n <= 0 { user } else { down(n - step) } }
        var data = (true, false, (), [-1, 300], None, Some((long, long)));
        var functions = (add(40), down, (length), fun(a, b) { a ++ b ++ long }("x"));
        var markup = <div><pre>"\n"</pre><svg><style>"a<b"</style><desc/></svg>{form([], Text("f"))}{href(Text(user))}</div>;
        <p>
            {href(switch data { case (true, false, (), numbers, None, Some((a, b))) -> <p>{numbers} {a} {b}</p> _ -> <p/> })}
            {href({ var (plus, walk, size, join) = functions; <p>{plus(step)} {walk(5)} {size([1])} {join("y")}</p> })}
            {href(switch markup { case Elem(tag, [pre, svg, _, link]) -> <>{tag} {pre} {svg}</> _ -> <p/> })}
            {form([b, a], <p>{a} {b} {step} {down(1)}</p>)}
        </p>
    }
}

#[test]
fn golden_tokens_still_open() {
    let clock = Shared::default();
    clock.add(1_800_000_000);
    let mut client = Client::new(server(7).clock(clock.as_clock()), golden_program());
    client.context = Some("tenant 1");
    client.cookie = Some("tinylinks=AQIDBAUGBwgJCgsMDQ4PEA".to_owned());
    let rows: Vec<Vec<_>> = include_str!("golden.txt")
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(|line| line.split('\t').collect())
        .collect();
    assert!(rows.len() >= 12);
    for server in [client.server.clone(), client.server.clone().ignore_parameter("ref")] {
        client.server = server;
        for row in &rows {
            let url = row.get(3).unwrap_or(&"/shop/golden?q=caf%C3%A9+1");
            let (path, query) = url.split_at(url.find('?').unwrap());
            client.path = path;
            let reply = match row[0] {
                "link" => client.get(&format!("{query}&_k={}", row[1])),
                _ => client.post(query, format!("a=1&b=2&_k={}", row[1])),
            };
            assert_eq!(reply.body().replace('\n', "\\n"), row[2], "{url}");
        }
    }
}
