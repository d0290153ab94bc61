//! A URL may come back spelled otherwise, or with more on it, but never as another resource.

use tinylinks::{Budget, tinylinks};

use crate::client::{Client, Shared, counted, server};

fn client() -> Client {
    Client::new(server(1), counted(&Shared::default()))
}

/// The statuses of a link and a form that were sealed at `query`, and come back at `later`.
fn statuses(
    mut client: Client,
    query: &str,
    change: impl FnOnce(&mut Client),
    later: &str,
) -> [u16; 2] {
    let (link, form) = client.link_and_form(query);
    change(&mut client);
    let link = client.get(&format!("{later}&_k={}", link.rsplit('=').next().unwrap()));
    [link, client.post(later, format!("_k={form}"))].map(|reply| reply.status().as_u16())
}

#[test]
fn a_path_opens_in_each_of_its_spellings_and_in_no_other() {
    let resources: [&[&str]; 12] = [
        &["/a/~b", "/a/%7Eb", "/%61/%7eb"],
        &["/a%2F~b", "/a%2f%7Eb"],
        &["/a%252F~b", "/a%25%32F~b"],
        &["/a//~b"],
        &["/A/~b"],
        &["/caf%C3%A9", "/caf%c3%a9", "/café"],
        &["/caf%E9", "/caf%e9"],
        &["/caf%E8"],
        &["/a@b,c:d|e", "/a%40b%2Cc%3ad%7Ce"],
        &["/a+b", "/a%2Bb"],
        &["/a%20b"],
        &["/100%", "/100%25"],
    ];
    let paths = || {
        let numbered = resources.iter().enumerate();
        numbered.flat_map(|(resource, paths)| paths.iter().map(move |path| (resource, *path)))
    };
    for (resource, path) in paths() {
        for (other, later) in paths() {
            let found = statuses(Client { path, ..client() }, "", |it| it.path = later, "?");
            assert_eq!(found, [if resource == other { 200 } else { 400 }; 2], "{path} {later}");
        }
    }
}

#[test]
fn a_token_opens_with_any_of_its_characters_escaped_once() {
    let mut client = client();
    let link = client.link_and_form("").0;
    let token = link.strip_prefix("?_k=").unwrap();
    let escaped: String = token.bytes().map(|byte| format!("%{byte:02x}")).collect();
    assert!(client.get(&format!("?%5Fk={escaped}")).body().starts_with("<p>start+<"));
    assert_eq!(client.get(&format!("?_k={}", escaped.replace('%', "%25"))).status(), 400);
}

#[test]
fn common_tracking_parameters_may_come_and_go() {
    for name in ["msclkid", "mc_eid", "_gl", "srsltid", "gad_source", "_hsenc", "%74tclid"] {
        let (with, other) = (format!("?{name}=1&q=1"), format!("?q=1&{name}=2"));
        for (query, later) in [("?q=1", &*with), (&with, "?q=1"), (&with, &other)] {
            assert_eq!(statuses(client(), query, |_| {}, later), [200, 200], "{query} {later}");
        }
    }
    for later in ["?q=1&ref=1", "?q=1&msclkid2=1", "?q=2&msclkid=1"] {
        assert_eq!(statuses(client(), "?q=1", |_| {}, later), [400, 400], "{later}");
    }
}

#[test]
fn a_setting_ignores_more_parameters_and_ends_no_token() {
    let ignoring = || Client { server: server(1).ignore_parameter("ref"), ..client() };
    let more = |it: &mut Client| it.server = it.server.clone().ignore_parameter("pk_*");
    assert_eq!(statuses(ignoring(), "?q=1&ref=a", more, "?pk_x=1&q=1&ref=b"), [200, 200]);
    assert_eq!(statuses(ignoring(), "?q=1", more, "?q=1&refund=1"), [400, 400]);
    let query = "?ref=a&pk_x=1&_gl=2";
    assert_eq!(statuses(ignoring(), query, more, query), [200, 200]);
    assert_eq!(statuses(client(), query, |it| it.server = ignoring().server, query), [200, 200]);
}

#[test]
fn a_route_and_its_forms_work_at_a_url_that_is_too_long_for_a_sealed_link() {
    let program = tinylinks! {
        #[route("/page")]
        fun search(q: string) { form([], <p>{strlen(q)}</p>) }
    };
    let (mut client, query) = (Client::new(server(1), program), format!("?q={}", "a".repeat(8000)));
    let token = crate::markup::forms(client.get(&query).body()).remove(0).0;
    assert_eq!(client.post(&query, format!("_k={token}")).body(), "<p>8000</p>");
    assert_eq!(client.get(&format!("{query}&_k={token}")).status(), 414);
}

#[test]
fn a_long_url_gives_414_at_every_length_that_gives_no_page() {
    let program = |captured: &str| {
        tinylinks! {
            extern var captured: string = captured.to_owned();
            <p>{href(Text(captured))} {form([], Text(captured))}</p>
        }
    };
    for (state, is_query_captured) in [(0, false), (0, true), (150, false)] {
        let mut statuses = Vec::from_iter((0..400).map(|length| {
            let query = "q".repeat(length);
            let captured = if is_query_captured { query.clone() } else { "s".repeat(state) };
            let reply =
                Client::new(server(1).max_url(300), program(&captured)).get(&format!("?{query}"));
            assert_eq!(reply.status() == 414, reply.body().contains("<a href=\"?\">Start again"));
            reply.status()
        }));
        statuses.dedup();
        assert_eq!(statuses, [200, 414], "{state} {is_query_captured}");
    }
    let long_path = Client { path: format!("/{}", "p".repeat(4090)).leak(), ..client() }.get("");
    assert_eq!(long_path.status(), 414);
    let mut frugal = Client::new(server(1), program("").with_budget(Budget::default().steps(2000)));
    assert_eq!(
        ["?q", &format!("?{}", "q".repeat(3000))].map(|query| frugal.get(query).status()),
        [200, 414]
    );
}
