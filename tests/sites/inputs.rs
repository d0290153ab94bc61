//! Paths, queries and forms, as browsers and client libraries send them.

use std::net::Ipv4Addr;

use tinylinks::serve::browser::{Browser, Error};
use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program, tinylinks};

/// Its page, or else its status.
fn at(site: &Program<Page>, url: &str) -> String {
    let page = site.visit(url).unwrap();
    if page.status() == 200 { page.to_string() } else { page.status().to_string() }
}

#[test]
fn a_query_reads_as_its_clean_spelling_or_is_refused() {
    let site = tinylinks! {
        extern type Ipv4Addr;
        enum State { Open, Closed, CLOSED, Écrit }
        #[route("/")]
        fun list(on: bool, only: option<bool>, state: option<State>, ids: [u8], from: [Ipv4Addr], "a.b[]" as r#for: [string]) {
            <>{url(list(on, only, state, ids, from, r#for))}</>
        }
    };
    let cases = [
        ("", "on=false"),
        ("on=ON&only=Yes", "on=true&only=true"),
        ("on=0&on=True&only=no", "on=true&only=false"),
        ("on&only=&state=+", "on=false"),
        ("state=open", "on=false&state=Open"),
        ("state=CLOSED", "on=false&state=CLOSED"),
        ("state=%C3%A9CRIT", "on=false&state=%C3%89crit"),
        ("ids=1&ids=&ids=+2%20&&ids=007", "on=false&ids=1&ids=2&ids=7"),
        ("ids[]=1&ids%5B%5D=2&ids[2]=3&ids[x]=4&idsy=5", "on=false&ids=1&ids=2&ids=3"),
        ("from=&from=+10.0.0.1", "on=false&from=10.0.0.1"),
        ("a.b[]=&a.b[]=+", "on=false&a.b%5B%5D=&a.b%5B%5D=%20"),
    ];
    for (sent, clean) in cases {
        assert_eq!(at(&site, &format!("/?{sent}")).replace("&amp;", "&"), format!("/?{clean}"));
    }
    let refused =
        ["on=2", "only=null", "state=closed", "ids=1,2", "ids=256", "from=x", "a.b[]=%FF"];
    for sent in refused {
        assert_eq!(at(&site, &format!("/?{sent}")), "400", "{sent}");
    }
}

#[test]
fn the_route_that_spells_out_most_of_a_path_takes_it() {
    let site = tinylinks! {
        enum Side { Top, Left }
        #[route("/t/index.png")] fun index() { <>"index"</> }
        #[route("/t/{id}.png")] fun png(id: string) { <>"png " {url(png(id))}</> }
        #[route("/t/{id}.x.png")] fun twice(id: string) { <>"twice " {id}</> }
        #[route("/t/{id}20")] fun twenty(id: string) { <>"twenty " {id}</> }
        #[route("/t/{name}")] fun named(name: string) { <>"named " {name}</> }
        #[route("/{z}z/v{side}.é/{*more}")] fun deep(z: int, side: Side, more: string) { <>{url(deep(z, side, more))}</> }
        #[route("/{*rest}")] fun any(rest: string) { <>{url(any(rest))}</> }
    };
    let cases = [
        ("/t/index.png", "index"),
        ("/t/a%20b%2Epng", "png /t/a%20b.png"),
        ("/t/a.x.png", "twice a"),
        ("/t/a20", "twenty a"),
        ("/t/a%20", "named a "),
        ("/t/.png", "named .png"),
        ("/t/a/b.png", "/t/a/b.png"),
        ("/3z/vtop.%c3%a9/a/b", "/3z/vTop.%C3%A9/a/b"),
        ("/3z/vup.%c3%a9/a", "404"),
    ];
    for (path, expected) in cases {
        assert_eq!(at(&site, path), expected, "{path}");
    }
    for unwritable in ["/w/a/", "//w", "/w//a", "/%2Fw", "/w/%2e"] {
        assert_eq!(at(&site, unwritable), "404", "{unwritable}");
    }
}

fn order() -> Program<Page> {
    tinylinks! {
        extern type Ipv4Addr;
        enum Size { Small, Large }
        fun typed(value) { switch value { case Ok(it) -> toString(it) case Err(text) -> "?" ++ text } }
        form([size: option<Size>, ids: [int], gift: option<bool>, host: result<Ipv4Addr, string>, "n<" as counts: [result<u8, string>]], <>
            {if size == Some(Large) { "large" }} "|" {for (id <- ids) { <>{id} ","</> }} "|"
            {switch gift { case Some(true) -> "yes" case Some(false) -> "no" case None -> "" }} "|"
            {typed(host)} "|" {for (count <- counts) { typed(count) ++ "," }}
        </>)
    }
}

#[test]
fn what_is_typed_keeps_its_place_and_what_is_chosen_may_be_blank() {
    let form = order().run().unwrap().forms().remove(0);
    let sent = |fields: &[(&str, &str)]| form.submit(fields).unwrap().to_string();
    assert_eq!(sent(&[]), "|||?|");
    assert_eq!(
        sent(&[("size", ""), ("ids", ""), ("gift", ""), ("host", " "), ("n<", "")]),
        "|||?|?,"
    );
    assert_eq!(
        sent(&[("size", "LARGE"), ("ids", "1"), ("ids", " 2"), ("gift", "ham")]),
        "large|1,2,|yes|?|"
    );
    let lines = [("host", "10.0.0.1 "), ("n<", "3"), ("n<", "300"), ("n<", " x "), ("gift", "NO")];
    assert_eq!(sent(&lines), "||no|10.0.0.1|3,?300,? x ,");
    for wrong in [("size", "huge"), ("ids", "1.5")] {
        assert_eq!(form.submit(&[wrong]).unwrap().status(), 400);
    }
}

#[tokio::test]
async fn a_refusal_names_the_field_or_the_parameter() -> Result<(), Error> {
    let site = tinylinks! {
        #[route("/")]
        fun index("<p>" as page: option<int>) { form(["<i>" as ids: [int]], <p>{length(ids)}</p>) }
    };
    let browser = Browser::new(
        axum::Router::new().fallback_service(Server::new(Key::generate()).route(site)),
    );
    let query = browser.open("/?%3Cp%3E=x").await?;
    assert!(query.status() == 400 && query.text().contains("<p>"), "{}", query.text());
    let form = browser.open("/").await?.form("Submit")?.fill("<i>", "x")?.submit().await?;
    assert!(form.status() == 400 && form.text().contains("<i>"), "{}", form.text());
    Ok(())
}
