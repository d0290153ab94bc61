//! Hovering over a link with the real Turbo and htmx.

use std::sync::mpsc;
use std::time::Duration;

use axum::Router;
use axum::extract::Request;
use axum::middleware::{Next, from_fn};
use tinylinks::serve::{Key, Server};
use tinylinks::tinylinks;

use crate::npm::{HTMX_2, TURBO, script};
use crate::process::Served;
use crate::webdriver::Browser;

/// `around` is the markup before and after the link.
fn hover_and_click(scripts: &[&str], around: [&'static str; 2]) {
    let (ran, runs) = mpsc::channel();
    let program = tinylinks! {
        extern fun run() -> unit = move || ran.send(()).unwrap();
        <a href={href({ run(); <p>"Arrived"</p> })}>"Go"</a>
    };
    let server = Server::new(Key::generate()).layout(move |page| {
        let [before, after] = around;
        format!("<html><head><script src=/script></script></head>{before}{page}{after}</html>")
    });
    let (answered, statuses) = mpsc::channel();
    let note = move |request: Request, next: Next| {
        let answered = answered.clone();
        async move {
            let reply = next.run(request).await;
            answered.send(reply.status().as_u16()).unwrap();
            reply
        }
    };
    let app = Router::new()
        .route("/", server.route(program).layer(from_fn(note)))
        .route("/script", script(scripts));
    let (site, browser) = (Served::start(app), Browser::start());
    let next_status = || statuses.recv_timeout(Duration::from_secs(60)).unwrap();

    browser.open(&site.url);
    browser.hover("Go");
    assert_eq!([next_status(), next_status()], [200, 503]);
    assert_eq!(runs.try_iter().count(), 0);
    browser.click("Go");
    browser.sees("Arrived");
    assert_eq!(runs.try_iter().count(), 1);
}

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn turbo_runs_a_link_on_the_click_and_not_on_the_hover() {
    hover_and_click(&[TURBO], ["<body>", ""]);
    hover_and_click(&[TURBO], ["<body><turbo-frame id=part>", "</turbo-frame>"]);
}

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn htmx_runs_a_link_on_the_click_and_not_on_the_hover() {
    let scripts = [HTMX_2, "htmx-ext-preload/dist/preload.js"];
    hover_and_click(&scripts, ["<body hx-ext=preload preload=mouseover>", ""]);
    hover_and_click(&scripts, ["<body hx-ext=preload preload=mouseover hx-boost=true>", ""]);
}
