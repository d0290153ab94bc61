//! `#[json]`: what is taken, and what is refused with which status and place.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::{Value, json};
use tinylinks::{Budget, Page, Program, Request, tinylinks};

use crate::client::{lines, send};

const JSON: (&str, &str) = ("content-type", "application/json");

#[derive(Clone, Copy)]
#[expect(dead_code, reason = "none goes to Rust")]
struct Id(u8);

#[derive(Clone)]
#[expect(dead_code, reason = "none goes to Rust")]
struct Author {
    name: String,
    is_admin: bool,
}

/// Each route gives back what it was sent.
fn site(runs: Arc<AtomicUsize>) -> Program<Page> {
    tinylinks! {
        extern type std::net::Ipv6Addr as Address;
        extern struct Id(u8);
        extern struct Author { name: string, .. }
        enum State { Open, Due(i16), Moved(int, bool), Named { to: string }, Unit(unit) }
        enum Tree { Node([option<option<Tree>>]) }
        extern fun count() { runs.fetch_add(1, Ordering::Relaxed); }
        fun echo(value) { count(); reply(200, json(value)) }

        #[route(PUT, "/")]
        fun change(#[json] change: (
            id: Id, tags: option<[string]>, state: option<State>, pair: option<(u64, bool)>,
            address: option<Address>, author: option<Author>, done: option<result<unit, string>>,
        )) { echo(change) }
        #[route(PUT, "/tree")] fun tree(#[json] tree: Tree) { echo(tree) }
    }
}

/// The status, and the body. It is the same with no server, and only a 200 runs anything.
async fn answer(url: &str, body: impl AsRef<[u8]>) -> (u16, String) {
    let runs = Arc::new(AtomicUsize::new(0));
    let reply = send(&site(runs.clone()), &format!("PUT {url}"), &[JSON], &body).await;
    let page =
        site(runs.clone()).request(Request::new("PUT", url).with_json(body.as_ref())).unwrap();
    let (status, text) = (reply.status().as_u16(), String::from_utf8(reply.into_body()).unwrap());
    assert_eq!(
        (page.status(), runs.load(Ordering::Relaxed)),
        (status, if status == 200 { 2 } else { 0 })
    );
    if let Some(refusal) = page.refusal() {
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["detail"], refusal);
    }
    (status, text)
}

async fn parsed(body: impl AsRef<[u8]>) -> (u16, Value) {
    let (status, text) = answer("/", body).await;
    (status, serde_json::from_str(&text).unwrap())
}

#[tokio::test]
async fn what_fits_is_taken() {
    let same = [
        ("tags", json!(["a", "\u{0}😀"])),
        ("tags", json!(null)),
        ("state", json!("Open")),
        ("state", json!({"Due": -32768})),
        ("state", json!({"Moved": [1, true]})),
        ("state", json!({"Named": {"to": "b"}})),
        ("state", json!({"Unit": null})),
        ("pair", json!([i64::MAX, false])),
        ("done", json!({"Ok": null})),
        ("done", json!({"Err": "no"})),
    ];
    let changed = [
        ("state", json!({"Open": null}), json!("Open")),
        ("address", json!("0:0::01"), json!("::1")),
        ("author", json!({"name": "a", "is_admin": true}), json!({"name": "a"})),
        ("other", json!({"a": [1.5, {"a": null}]}), json!(null)),
    ];
    for (key, sent, expected) in
        same.into_iter().map(|(key, it)| (key, it.clone(), it)).chain(changed)
    {
        let (status, echoed) = parsed(json!({"id": 255, key: sent}).to_string()).await;
        assert_eq!((status, &echoed["id"], &echoed[key]), (200, &json!(255), &expected));
    }
    assert_eq!(parsed("\u{feff} {\"\\u0069d\" : 1}\r\n").await.1["id"], 1);
}

#[tokio::test]
async fn what_does_not_fit_gets_a_422_with_its_place() {
    let cases = [
        ("[1]", "", "must be an object"),
        ("null", "", "must be an object"),
        ("{}", ".id", "is missing"),
        (r#"{"id":null}"#, ".id", "from 0 to 255"),
        (r#"{"id":256}"#, ".id", "from 0 to 255"),
        (r#"{"id":-1}"#, ".id", "from 0 to 255"),
        (r#"{"id":1.5}"#, ".id", "a whole number"),
        (r#"{"id":1e999}"#, ".id", "a whole number"),
        (r#"{"id":"1"}"#, ".id", "a whole number"),
        (r#"{"id":1,"\u0069d":1}"#, ".id", "is there twice"),
        (r#"{"id":1,"tags":null,"tags":null}"#, ".tags", "is there twice"),
        (r#"{"id":1,"secret":1,"secret":1}"#, "", "repeats a key"),
        (r#"{"id":1,"a":[{"secret":1,"secret":1}]}"#, "", "repeats a key"),
        (r#"{"tags":["a","b",3]}"#, ".tags[2]", "must be a string"),
        (r#"{"tags":["\ud800"]}"#, ".tags[0]", "must be a string"),
        (r#"{"tags":"secret"}"#, ".tags", "must be an array"),
        (r#"{"pair":[1]}"#, ".pair", "of 2 items"),
        (r#"{"pair":[1,true,3]}"#, ".pair", "of 2 items"),
        (r#"{"pair":[9223372036854775808,true]}"#, ".pair[0]", "a whole number"),
        (r#"{"pair":[1,1]}"#, ".pair[1]", "true or false"),
        (r#"{"state":"open"}"#, ".state", "one of Open, Due"),
        (r#"{"state":"Due"}"#, ".state", "one of Open, Due"),
        (r#"{"state":"Unit"}"#, ".state", "one of Open, Due"),
        (r#"{"state":{}}"#, ".state", "one of Open, Due"),
        (r#"{"state":{"Due":1,"Due":1}}"#, ".state", "only key"),
        (r#"{"state":{"Open":1}}"#, ".state.Open", "must be null"),
        (r#"{"state":{"Moved":[1,2]}}"#, ".state.Moved[1]", "true or false"),
        (r#"{"state":{"Named":{}}}"#, ".state.Named.to", "is missing"),
        (r#"{"address":"secret"}"#, ".address", "a valid Address"),
    ];
    for (body, place, reason) in cases {
        let (status, problem) = parsed(body).await;
        assert_eq!((status, &problem["place"]), (422, &json!(format!("change{place}"))), "{body}");
        let detail = problem["detail"].as_str().unwrap();
        assert!(detail.contains(reason) && !detail.contains("secret"), "{body}: {detail}");
    }
}

#[tokio::test]
async fn what_is_not_json_gets_a_400_even_after_what_does_not_fit() {
    let bodies: [&[u8]; 11] = [
        b"",
        b"{",
        b"{\"id\":\"a\",",
        b"{\"id\":1} 1",
        b"{\"id\":01}",
        b"{\"id\":1,}",
        b"{id:1}",
        b"NaN",
        b"{\"id\":1,\"a\":\"\xff\"}",
        b"{\"id\":1,\"a\":\"\n\"}",
        b"\xff\xfe{\0}\0",
    ];
    for body in bodies {
        assert_eq!(parsed(body).await.0, 400, "{}", body.escape_ascii());
    }
}

#[tokio::test]
async fn json_nests_at_most_127_deep_wherever_it_is() {
    let arrays = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    let ignored = |depth| format!("{{\"id\":1,\"a\":{}}}", arrays(depth));
    assert_eq!(parsed(ignored(126)).await.0, 200);
    assert_eq!(parsed(ignored(127)).await.0, 400);
    assert_eq!(parsed(arrays(127)).await.0, 422);
    assert_eq!(parsed(arrays(500_000)).await.0, 400);
    assert_eq!(
        parsed(json!({"id": 1, "a": "\"".to_owned() + &arrays(200)}).to_string()).await.0,
        200
    );

    let tree = |nodes: usize| "{\"Node\":[".repeat(nodes) + &"]}".repeat(nodes);
    assert_eq!(answer("/tree", tree(63)).await, (200, tree(63)));
    assert_eq!(answer("/tree", tree(64)).await.0, 400);
}

#[tokio::test]
async fn another_type_or_an_encoding_gets_a_415() {
    let put =
        async |headers: &[_]| send(&site(Arc::default()), "PUT /", headers, r#"{"id":1}"#).await;
    for fine in [
        "Application/JSON",
        "application/json ; Charset=\"UTF-8\"",
        "application/merge-patch+json;v=1",
    ] {
        assert_eq!(put(&[("content-type", fine)]).await.status(), 200, "{fine}");
    }
    let others = [
        "",
        "text/plain",
        "text/plain; a=application/json",
        "text/json",
        "application/jsonp",
        "+json",
        "text/plain, a/b+json",
        "application/json; charset=utf-16",
        "application/x-www-form-urlencoded",
    ];
    for other in others {
        let reply = put(&[("content-type", other)]).await;
        assert_eq!(
            (reply.status().as_u16(), lines(&reply, "accept")),
            (415, vec!["application/json"]),
            "{other}"
        );
        assert!(lines(&reply, "accept-encoding").is_empty());
    }
    assert_eq!(put(&[]).await.status(), 415);
    let encoded = put(&[JSON, ("content-encoding", "gzip")]).await;
    assert_eq!(
        (encoded.status().as_u16(), lines(&encoded, "accept-encoding")),
        (415, vec!["identity"])
    );
}

#[test]
fn a_body_that_spends_the_budget_gets_a_413() {
    let body = json!({"id": 1, "tags": vec![""; 10_000]}).to_string();
    let site = site(Arc::default()).with_budget(Budget::default().bytes(100_000));
    assert_eq!(site.request(Request::new("PUT", "/").with_json(body)).unwrap().status(), 413);
}

/// `serde_json` says what is JSON, and whatever is taken must read back as itself.
#[tokio::test]
async fn damaged_bodies_get_an_answer_that_serde_json_agrees_with() {
    let seed = r#"{"id":1,"tags":["a","\u00e9"],"state":{"Moved":[-1,true]},"pair":[2,false],"done":{"Ok":null},"x":{"y":1e3}}"#;
    let (mut random, mut seen) = (fastrand::Rng::with_seed(25), std::collections::BTreeSet::new());
    for _ in 0..1000 {
        let mut body = seed.as_bytes().to_vec();
        let (at, from) = (random.usize(..body.len()), random.usize(..body.len()));
        let piece = body[from..].iter().copied().take(random.usize(..8)).collect::<Vec<_>>();
        body.splice(at..body.len().min(at + random.usize(..3)), piece);
        let (status, echoed) = answer("/", &body).await;
        match serde_json::from_slice::<Value>(&body) {
            Ok(_) => assert!(matches!(status, 200 | 422), "{}", body.escape_ascii()),
            Err(error) if error.to_string().starts_with("number out of range") => {
                assert_ne!(status, 200)
            }
            Err(_) => assert_eq!(status, 400, "{}", body.escape_ascii()),
        }
        if status == 200 {
            assert_eq!(answer("/", &echoed).await, (200, echoed));
        }
        seen.insert(status);
    }
    assert_eq!(Vec::from_iter(seen), [200, 400, 422]);
}
