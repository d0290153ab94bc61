//! Statuses, headers, URLs and hooks.

use std::error::Error;
use std::sync::{Arc, Mutex};

use tinylinks::serve::Failure;
use tinylinks::{Budget, RunErrorKind, tinylinks};

use crate::client::{Client, FORM_TYPE, Shared, counted, server};
use crate::markup::links;

#[test]
fn a_page_has_its_headers_and_a_document_its_doctype() {
    let mut client = Client::new(server(1), tinylinks! { <html lang="en"><p>"é"</p></html> });
    let reply = client.get("");
    assert_eq!(
        (reply.status().as_u16(), reply.body().as_str()),
        (200, "<!DOCTYPE html><html lang=\"en\"><p>é</p></html>")
    );
    let headers = ["content-type", "cache-control", "referrer-policy", "x-content-type-options"]
        .map(|name| &reply.headers()[name]);
    assert_eq!(
        headers,
        ["text/html; charset=utf-8", "private, no-cache", "same-origin", "nosniff"]
    );
    assert_eq!(
        Client::new(server(1), tinylinks! { <html-part/> }).get("").body(),
        "<html-part></html-part>"
    );
}

#[test]
fn the_session_cookie_is_set_once() {
    for (server, name, end) in [
        (server(1), "tinylinks=", "Path=/"),
        (server(1).secure_cookie(), "__Host-tinylinks=", "Path=/; Secure"),
    ] {
        let mut client = Client::new(server, counted(&Shared::default()));
        let cookie = client.get("").headers()["set-cookie"].to_str().unwrap().to_owned();
        assert!(
            cookie.starts_with(name)
                && cookie.ends_with(&format!("; HttpOnly; SameSite=Lax; {end}")),
            "{cookie}"
        );
        let sent = client.request("GET", "");
        assert!(client.server.session_id(sent.headers_ref().unwrap()).is_some());
        assert_eq!(client.server.session_id(&Default::default()), None);
        let (link, _) = client.link_and_form("");
        let reply = client.get(&link);
        assert!(reply.status() == 200 && !reply.headers().contains_key("set-cookie"));
    }
}

#[test]
fn targets_stay_on_the_page_and_keep_its_other_parameters() {
    let mut client = Client::new(server(1), counted(&Shared::default()));
    client.path = "//evil.example/a";
    let (link, _) = client.link_and_form("?a=1&b='%22");
    let page = client.get(&format!("{link}&utm_x=2")).into_body();
    let base = url::Url::parse("https://site.example/prefix//evil.example/a?_k=old").unwrap();
    let next = base.join(&links(&page)[0].0).unwrap();
    assert_eq!((next.host_str(), next.path()), (Some("site.example"), "/prefix//evil.example/a"));
    assert_eq!(
        next.query_pairs().map(|pair| pair.0).collect::<Vec<_>>(),
        ["a", "b", "utm_x", "_k"]
    );
    // The URL parser has spelled the quote anew, as a browser does.
    assert_eq!(client.get(&format!("?{}", next.query().unwrap())).status(), 200);
    assert!(page.contains(
        r#"<form action="?a=1&amp;b='%22&amp;utm_x=2" method="post"><input type="hidden" name="_k""#
    ));
    assert!(client.get("?a=1&_k=bad").body().contains(r#"<a href="?a=1">Start again</a>"#));
}

#[test]
fn a_wrong_method_size_or_type_runs_nothing() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), counted(&calls));
    let body = format!("_k={}&typed=", client.link_and_form("").1);
    let put = client.send(client.request("PUT", ""), "");
    assert_eq!(
        (put.status().as_u16(), put.headers()["allow"].to_str().unwrap()),
        (405, "GET, HEAD, POST")
    );
    assert_eq!(client.send(client.request("POST", ""), &*body).status(), 415);
    assert_eq!(
        client
            .send(
                client.request("POST", "").header("content-type", "multipart/mixed; boundary=x"),
                &*body
            )
            .status(),
        415
    );
    let padded = |length: usize| format!("{body}&x={}", "x".repeat(length - body.len() - 3));
    assert_eq!(client.post("", padded((1 << 20) + 1)).status(), 413);
    let announced = client
        .request("POST", "")
        .header("content-type", FORM_TYPE)
        .header("content-length", "2000000");
    assert_eq!(client.send(announced, "").status(), 413);
    assert_eq!(client.get(&format!("?utm_x={}", "a".repeat(4100))).status(), 414);
    assert_eq!(calls.get(), 1);
    assert_eq!(client.post("", padded(1 << 20)).status(), 200);
    client.server = server(1).max_body(200);
    assert_eq!(client.post("", padded(201)).status(), 413);
}

#[test]
fn head_and_prefetch_do_not_follow_a_link() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), counted(&calls));
    let (link, _) = client.link_and_form("");
    let head = client.send(client.request("HEAD", &link), "");
    let prefetch =
        client.send(client.request("GET", &link).header("sec-purpose", "prefetch;prerender"), "");
    assert_eq!((head.status().as_u16(), prefetch.status().as_u16(), calls.get()), (200, 503, 1));
    assert!(
        [head, prefetch]
            .iter()
            .all(|reply| reply.body().is_empty() && reply.headers()["cache-control"] == "no-store")
    );
    let first_page = client.send(client.request("HEAD", ""), "");
    assert!(first_page.body().is_empty() && first_page.headers()["content-length"] != "0");
}

#[test]
fn each_way_to_announce_a_prefetch_runs_nothing() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), counted(&calls));
    let (link, _) = client.link_and_form("");
    let mut send = |headers: &[(&str, &str)]| {
        let request = client.request("GET", &link);
        client.send(
            headers.iter().fold(request, |request, (name, value)| request.header(*name, *value)),
            "",
        )
    };
    for header in [
        ("x-sec-purpose", "prefetch"),
        ("x-purpose", "preview"),
        ("x-purpose", "Prefetch"),
        ("purpose", "other, prefetch;anonymous-client-ip"),
        ("x-moz", "prefetch"),
        ("hx-preloaded", "true"),
    ] {
        let reply = send(&[header]);
        assert_eq!(reply.status(), 503, "{header:?}");
        assert_eq!(reply.headers()["content-type"], "text/plain", "Turbo would show HTML");
    }
    let framed = send(&[("x-sec-purpose", "prefetch"), ("turbo-frame", "part")]);
    assert!(framed.status() == 503 && framed.body().contains("turbo-visit-control"));
    assert_eq!(calls.get(), 1);
    for header in [("hx-request", "true"), ("turbo-frame", "part"), ("purpose", "audit")] {
        assert_eq!(send(&[header]).status(), 200, "{header:?}");
    }
}

#[test]
fn a_fault_tells_the_application_why_and_the_browser_nothing() {
    let line = line!() + 4;
    let program = tinylinks! {
        extern fun fail() -> int = || Err("secret detail");
        extern fun explode() -> int = || -> i64 { panic!("secret detail") };
        <p>{href(<p>{fail()}</p>)} {href(<p>{explode()}</p>)} {href(<p>{1 / 0}</p>)} {href(<p>"fine"</p>)}</p>
    };
    let faults = Arc::new(Mutex::new(Vec::new()));
    let log = faults.clone();
    let hooked = server(1).error_page(move |failure, _| {
        if let Failure::Fault(error) = failure {
            log.lock().unwrap().push((
                error.kind(),
                error.line(),
                error.source().map(ToString::to_string),
            ));
        }
        None
    });
    let mut client = Client::new(hooked, program);
    let replies: Vec<_> =
        links(client.get("").body()).iter().map(|link| client.get(&link.0)).collect();
    assert_eq!(
        replies.iter().map(|reply| reply.status()).collect::<Vec<_>>(),
        [500, 500, 500, 200]
    );
    assert!(
        replies
            .iter()
            .all(|reply| !reply.body().contains("secret") && !reply.body().contains(".rs"))
    );
    let expected = [
        (RunErrorKind::Extern, line, Some("secret detail".to_owned())),
        (RunErrorKind::Extern, line, None),
        (RunErrorKind::Arithmetic, line, None),
    ];
    assert_eq!(*faults.lock().unwrap(), expected);
}

#[test]
fn state_that_is_too_large_for_a_link_fits_a_form() {
    let program = |as_link: bool| {
        tinylinks! {
            extern var as_link: bool = as_link;
            extern var state: string = "x".repeat(4000);
            if as_link { href(Text(state)) } else { form([], Text(state)) }
        }
    };
    let status = |server, as_link| Client::new(server, program(as_link)).get("").status();
    assert_eq!([status(server(1), true), status(server(1), false)], [500, 200]);
    assert_eq!(
        [status(server(1).max_url(8000), true), status(server(1).max_body(4000), false)],
        [200, 500]
    );
}

#[test]
fn sealing_counts_against_the_budget() {
    let program = tinylinks! {
        extern var state: string = "x".repeat(10_000);
        var one = form([], Text(state));
        <p>{for (_ <- [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]) { one }}</p>
    };
    let program = program.with_budget(Budget::default().bytes(50_000));
    assert!(program.run().is_ok());
    assert_eq!(Client::new(server(1), program).get("").status(), 500);
}

#[test]
fn the_application_can_wrap_pages_and_write_its_own_errors() {
    let server = server(1)
        .layout(|page| format!("<html><main>{page}</main></html>"))
        .error_page(|failure, start| Some(format!("{} {start}", failure.status())));
    let mut client = Client::new(server, tinylinks! { href(<p/>) });
    let link = links(client.get("").body()).remove(0).0;
    assert_eq!(client.get(&link).body(), "<!DOCTYPE html><html><main><p></p></main></html>");
    assert_eq!(client.get("?a&_k=").body(), "400 Bad Request ?a");
}
