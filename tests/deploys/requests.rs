//! What a browser gets for a token of format 2.

use axum::http::header::SET_COOKIE;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tinylinks::__private::servable;
use tinylinks::serve::Failure;
use tinylinks::{Page, Program, tinylinks};

use crate::client::{Client, Shared, counted, server};
use crate::markup::{links, showing};
use crate::snapshots::build;

mod first {
    tinylinks::module! { first_prices { fun price() { 3 } } }
}

mod second {
    tinylinks::module! { second_prices { fun price() { 4 } } }
}

fn shop(calls: &Shared) -> Program<Page> {
    let calls = calls.clone();
    tinylinks! {
        use first::first_prices;
        extern fun charge(price: int) = move |price| calls.add(price as u64);
        #[route("/page")]
        fun page() { <p>{href(<p>"About"</p>)} {form([note], { charge(price()); <p>"Sold " {note}</p> })}</p> }
    }
}

fn format_of(token: &str) -> u8 {
    URL_SAFE_NO_PAD.decode(token).unwrap()[0]
}

#[test]
fn a_form_outlives_new_words_and_a_move_out_of_its_module() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), shop(&calls));
    let (_, form) = client.link_and_form("");
    let charged = calls.clone();
    client.program = tinylinks! {
        #[route("/")] fun index() { <p/> }
        #[route("/page")]
        fun page() { <nav>{href(<p>"Us"</p>)} {form([note], { charge(price()); <h1>"Thanks for " {note}</h1> })}</nav> }
        fun price() { 3 }
        extern fun charge(price: int) = move |price| charged.add(10 * price as u64);
    };
    assert_eq!(client.post("", format!("note=tea&_k={form}")).body(), "<h1>Thanks for tea</h1>");
    assert_eq!(calls.get(), 30);
}

#[test]
fn changed_code_is_410_and_runs_nothing() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), shop(&calls));
    let (link, form) = client.link_and_form("");
    let charged = calls.clone();
    client.program = tinylinks! {
        use second::second_prices;
        extern fun charge(price: int) = move |price| charged.add(price as u64);
        #[route("/page")]
        fun page() { <p>{href(<p>"About"</p>)} {form([note], { charge(price()); <p>"Sold " {note}</p> })}</p> }
    };
    let reply = client.post("", format!("note=tea&_k={form}"));
    assert_eq!((reply.status().as_u16(), calls.get()), (410, 0));
    assert!(reply.body().contains("Go back"), "{}", reply.body());
    assert_eq!(client.get(&link).body(), "<p>About</p>");

    client.server = server(1)
        .error_page(|failure, _| Some(matches!(failure, Failure::CodeChanged).to_string()));
    assert_eq!(client.post("", format!("_k={form}")).body(), "true");
    // Only an authentic token is told so.
    client.context = Some("another");
    assert_eq!(client.post("", format!("_k={form}")).status(), 400);
}

#[test]
fn an_extern_variable_travels_and_its_type_counts() {
    let mut client = Client::new(
        server(1),
        tinylinks! {
            extern var rate: int = 1;
            extern var user: string = "ann".to_owned();
            #[route("/page")] fun page() { <p>{href(<p>{user} {rate}</p>)} {form([], <p/>)}</p> }
        },
    );
    let (link, _) = client.link_and_form("");
    client.program = tinylinks! {
        extern var user: string = "bob".to_owned();
        extern var rate: int = 2;
        #[route("/page")] fun page() { href(<p>{user} {rate}</p>) }
    };
    assert_eq!(client.get(&link).body(), "<p>ann1</p>");
    client.program = tinylinks! {
        extern var rate: string = "2".to_owned();
        extern var user: string = "bob".to_owned();
        #[route("/page")] fun page() { href(<p>{user} {rate}</p>) }
    };
    assert_eq!(client.get(&link).status(), 410);
}

#[test]
fn a_token_is_bound_to_its_crate() {
    let here = tinylinks! { #[route("/page")] fun page() { href(<p/>) } };
    let mut client = Client::new(server(1), here);
    let link = showing(links(client.get("").body()), "");
    mod elsewhere {
        pub fn site() -> tinylinks::Program<tinylinks::Page> {
            tinylinks::tinylinks! { #[route("/page")] fun page() { href(<p/>) } }
        }
    }
    client.program = elsewhere::site();
    assert_eq!(client.get(&link).status(), 200);
    client.program = servable(build(r#"#[route("/page")] fun page() { href(<p/>) }"#).unwrap());
    assert_eq!(client.get(&link).status(), 400);
}

#[test]
fn each_program_has_one_format() {
    let mut client = Client::new(server(1), counted(&Shared::default()));
    let (_, first) = client.link_and_form("");
    let without_routes = std::mem::replace(&mut client.program, shop(&Shared::default()));
    let (_, second) = client.link_and_form("");
    assert_eq!([format_of(&first), format_of(&second)], [1, 2]);
    assert_eq!(client.post("", format!("_k={first}")).status(), 400);
    client.program = without_routes;
    assert_eq!(client.post("", format!("_k={second}")).status(), 400);
}

#[test]
fn the_query_may_come_in_any_order_but_that_of_repeats() {
    let mut client = Client::new(server(1), shop(&Shared::default()));
    let (link, _) = client.link_and_form("?b=1&a=2&b=3");
    let token = link.rsplit('&').next().unwrap();
    for (query, status) in [
        ("a=2&b=1&b=3", 200),
        ("b=1&b=3&%61=2&utm_x=1", 200),
        ("a=2&b=3&b=1", 400),
        ("a=2&b=1", 400),
    ] {
        assert_eq!(client.get(&format!("?{token}&{query}")).status(), status, "{query}");
    }
}

#[test]
fn two_first_tabs_both_work() {
    let client = Client::new(server(1), shop(&Shared::default()));
    let tabs = [(); 2].map(|()| client.clone().get(""));
    let set = |tab: usize| tabs[tab].headers().get_all(SET_COOKIE).iter();
    // The second session cookie has replaced the first.
    let kept = set(0)
        .skip(1)
        .chain(set(1))
        .map(|cookie| cookie.to_str().unwrap().split(';').next().unwrap());
    let cookie = Some(kept.collect::<Vec<_>>().join("; "));
    for tab in &tabs {
        let mut client = Client { cookie: cookie.clone(), ..client.clone() };
        assert_eq!(client.get(&showing(links(tab.body()), "")).status(), 200);
    }
}
