//! A token opens only as it was sealed, and only where.

use axum::http::Response;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use tinylinks::serve::Key;
use tinylinks::tinylinks;

use crate::client::{Client, Shared, counted, server};
use crate::markup::links;

struct Visit {
    client: Client,
    calls: Shared,
    link: String,
    form: String,
}

const QUERY: &str = "?tenant=a&b=1";

fn visit(change: impl FnOnce(&mut Client)) -> Visit {
    let calls = Shared::default();
    let mut client = Client::new(server(1), counted(&calls));
    change(&mut client);
    let (link, form) = client.link_and_form(QUERY);
    Visit { client, calls, link: link.rsplit('=').next().unwrap().to_owned(), form }
}

impl Visit {
    fn replies(
        &self,
        change: impl Fn(&mut Client),
        query: &str,
        link: &str,
        form: &str,
    ) -> [Response<String>; 2] {
        let [mut first, mut second] = [self.client.clone(), self.client.clone()];
        change(&mut first);
        change(&mut second);
        [first.get(&format!("{query}&_k={link}")), second.post(query, format!("_k={form}"))]
    }

    fn assert_refused(&self, replies: [Response<String>; 2], status: u16) {
        for reply in replies {
            assert_eq!(reply.status(), status);
            assert!(
                reply.body().contains("Start again") && !reply.headers().contains_key("set-cookie")
            );
        }
        assert_eq!(self.calls.get(), 1, "only the first page has run");
    }

    fn statuses(&self, change: impl Fn(&mut Client), query: &str) -> [u16; 2] {
        self.replies(change, query, &self.link, &self.form).map(|reply| reply.status().as_u16())
    }
}

/// Every single-bit change and every truncation, of the bytes and of their text, and some longer spellings.
fn damaged(token: &str) -> Vec<String> {
    let flips = |bytes: Vec<u8>| {
        (0..bytes.len() * 8).map(move |bit| {
            let mut bytes = bytes.clone();
            bytes[bit / 8] ^= 1 << (bit % 8);
            bytes
        })
    };
    let of_bytes =
        flips(URL_SAFE_NO_PAD.decode(token).unwrap()).map(|bytes| URL_SAFE_NO_PAD.encode(bytes));
    let of_text =
        flips(token.into()).map(|bytes| form_urlencoded::byte_serialize(&bytes).collect());
    let cut = (1..=token.len())
        .flat_map(|count| [token[count..].to_owned(), token[..token.len() - count].to_owned()]);
    of_bytes
        .chain(of_text)
        .chain(cut)
        .chain(["A", "=", "==", "%20"].map(|more| format!("{token}{more}")))
        .collect()
}

#[test]
fn every_changed_bit_and_every_truncation_is_refused() {
    let visit = visit(|_| {});
    for link in damaged(&visit.link) {
        visit.assert_refused(visit.replies(|_| {}, QUERY, &link, ""), 400);
    }
    for form in damaged(&visit.form) {
        visit.assert_refused(visit.replies(|_| {}, QUERY, "", &form), 400);
    }
    assert_eq!(visit.statuses(|_| {}, QUERY), [200, 200]);
}

#[test]
fn a_token_is_refused_with_another_key_program_path_browser_or_context() {
    let visit = visit(|client| client.context = Some("login 1"));
    let calls = visit.calls.clone();
    // It differs from the first in one letter.
    let other = tinylinks! {
        extern fun count() -> unit = move || calls.add(1);
        fun page(text) { count(); <p>{text} {href(page(text ++ "+"))} {form([typed], page(typed))}</p> }
        page("stark")
    };
    let changes: [&dyn Fn(&mut Client); 7] = [
        &|client| client.server = server(2),
        &|client| client.program = other.clone(),
        &|client| client.path = "/page/",
        &|client| client.cookie = None,
        &|client| client.cookie = Some("tinylinks=AAAAAAAAAAAAAAAAAAAAAA".to_owned()),
        &|client| client.context = Some("login 2"),
        &|client| client.context = None,
    ];
    for change in changes {
        visit.assert_refused(visit.replies(change, QUERY, &visit.link, &visit.form), 400);
    }
}

#[test]
fn a_token_is_refused_with_another_query_but_not_for_tracking_or_spelling() {
    let visit = visit(|_| {});
    for query in [
        "?",
        "?tenant=b&b=1",
        "?tenant=a",
        "?b=1&tenant=a",
        "?tenant=a&b=1&c",
        "?tenant=a%26b%3D1",
        "?tenant=a&b=1%FF",
    ] {
        visit.assert_refused(visit.replies(|_| {}, query, &visit.link, &visit.form), 400);
    }
    for query in ["?utm_source=x&tenant=a&fbclid=1&b=1&gclid=2", "?tenant=%61&&b=1"] {
        assert_eq!(visit.statuses(|_| {}, query), [200, 200]);
    }
}

#[test]
fn a_link_is_not_a_form_and_a_form_is_not_a_link() {
    let visit = visit(|_| {});
    visit.assert_refused(visit.replies(|_| {}, QUERY, &visit.form, &visit.link), 400);
    let posted_to_link =
        visit.client.clone().post(&format!("{QUERY}&_k={}", visit.link), "typed=1");
    assert_eq!((posted_to_link.status().as_u16(), visit.calls.get()), (400, 1));
}

#[test]
fn a_token_expires_after_a_day() {
    let clock = Shared::default();
    let visit = visit(|client| client.server = server(1).clock(clock.as_clock()));
    clock.add(24 * 3600 + 1);
    visit.assert_refused(visit.replies(|_| {}, QUERY, &visit.link, &visit.form), 410);
    let patient = |client: &mut Client| {
        client.server =
            client.server.clone().token_life(std::time::Duration::from_secs(24 * 3600 + 1))
    };
    assert_eq!(visit.statuses(patient, QUERY), [200, 200]);
}

#[test]
fn a_chain_of_pages_ends_after_thirty_days() {
    let days_of_clicking = |server: tinylinks::serve::Server| {
        let clock = Shared::default();
        let mut client = Client::new(server.clock(clock.as_clock()), counted(&Shared::default()));
        let (mut reply, mut days) = (client.get(""), 0);
        while reply.status() == 200 && days < 100 {
            clock.add(24 * 3600);
            days += 1;
            reply = client.get(&links(reply.body())[0].0);
        }
        (reply.status().as_u16(), days)
    };
    assert_eq!(days_of_clicking(server(1)), (410, 31));
    assert_eq!(
        days_of_clicking(server(1).chain_life(std::time::Duration::from_hours(48))),
        (410, 3)
    );
}

#[test]
fn shareable_links_open_anywhere_but_forms_stay_bound() {
    let visit = visit(|client| client.server = server(1).shareable_links());
    assert_eq!(visit.statuses(|client| client.cookie = None, QUERY), [200, 400]);
}

#[test]
fn a_captured_secret_is_neither_in_the_page_nor_in_the_token() {
    let program = tinylinks! { var secret = "hunter2hunter2"; href(Text(secret)) };
    let mut client = Client::new(server(1), program);
    let page = client.get("").into_body();
    let link = links(&page).remove(0).0;
    let decoded = URL_SAFE_NO_PAD.decode(link.strip_prefix("?_k=").unwrap()).unwrap();
    assert!(!page.contains("hunter2") && !String::from_utf8_lossy(&decoded).contains("hunter2"));
    assert_eq!(client.get(&link).body(), "hunter2hunter2");
}

#[test]
fn a_key_is_64_hex_digits_and_is_never_shown() {
    let key: Key = format!(" {}\n", "aB".repeat(32)).parse().unwrap();
    assert_eq!(format!("{key:?}"), "Key(..)");
    let visit = visit(|client| client.server = tinylinks::serve::Server::new(key));
    assert_eq!(visit.statuses(|client| client.server = server(0xab), QUERY), [200, 200]);
    for text in [
        String::new(),
        "ab".repeat(31),
        "ab".repeat(33),
        "g".repeat(64),
        "é".repeat(32),
        "+a".repeat(32),
    ] {
        assert!(text.parse::<Key>().is_err(), "{text}");
    }
}
