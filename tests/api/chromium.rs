//! What a real browser makes of files, and of requests from another origin.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::Router;
use axum::response::Html;
use axum::routing::get;
use serde_json::json;
use tinylinks::{File, tinylinks};
use tokio::runtime::Runtime;

use crate::client::server;
use crate::webdriver::Browser;

const SCRIPT: &str = "localStorage.ran = 'yes'";

const PDF: &str = "%PDF-1.1\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n\
    2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n\
    3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]>>endobj\ntrailer<</Root 1 0 R>>";

fn file(name: &str) -> File {
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7'><script>{SCRIPT}</script></svg>"
    );
    match name {
        "html" => File::new(name, "text/html", format!("<p>Shown</p><script>{SCRIPT}</script>")),
        "svg" => File::new(name, "image/svg+xml", svg),
        "xml" => File::new(name, "application/xml", svg),
        "pdf" => File::new(name, "application/pdf", PDF),
        _ => File::new(name, "text/javascript", SCRIPT),
    }
}

/// Gives its origin. Beside the program, it has an empty page, and each file with no protection.
fn start(runtime: &Runtime, writes: Arc<AtomicUsize>) -> String {
    let site = tinylinks! {
        extern fun named(name: string) -> file { file(&name) }
        extern fun write() { writes.fetch_add(1, Ordering::Relaxed); }
        #[route("/shown/{name}")] fun shown(name: string) { reply(200, named(name)) }
        #[route("/sent/{name}")] fun sent(name: string) { send(named(name)) }
        #[route(POST, "/write")] fun posted() { write(); <p>"Written"</p> }
    };
    let bare = async |axum::extract::Path(name): axum::extract::Path<String>| {
        let file = file(&name);
        ([("content-type", file.content_type().to_owned())], file.into_bytes())
    };
    let app = Router::new().route("/", get(Html("<p>Home</p>"))).route("/bare/{name}", get(bare));
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
    let origin = format!("http://{}", listener.local_addr().unwrap());
    runtime.spawn(axum::serve(listener, app.fallback_service(server().route(site))).into_future());
    origin
}

#[test]
#[ignore = "needs `chromedriver`"]
fn a_file_is_shown_and_runs_no_script() {
    let (runtime, browser) = (Runtime::new().unwrap(), Browser::start());
    let site = start(&runtime, Arc::default());
    let has_run = || {
        browser.open(&site);
        browser.evaluate("[localStorage.ran, localStorage.clear()][0]") == "yes"
    };
    let load = |tag: &str, url: &str| {
        browser.open(&site);
        browser.evaluate(&format!(
            "new Promise(done => document.body.append(Object.assign(document.createElement('{tag}'), \
             {{ src: '{url}', onload: it => done(it.target.width), onerror: () => done('refused') }})))"
        ))
    };
    for name in ["html", "svg", "xml"] {
        for (how, runs) in [("bare", true), ("shown", false)] {
            browser.open(&format!("{site}/{how}/{name}"));
            assert_eq!(has_run(), runs, "{how} {name}");
            load("iframe", &format!("/{how}/{name}"));
            assert_eq!(has_run(), runs, "{how} {name} in a frame");
        }
    }
    for (how, runs) in [("bare", true), ("shown", false), ("sent", false)] {
        load("script", &format!("/{how}/js"));
        assert_eq!(has_run(), runs, "{how}");
    }
    assert_eq!(load("img", "/shown/svg"), json!(7));
    browser.open(&format!("{site}/shown/html"));
    browser.sees("Shown");
    browser.open(&format!("{site}/shown/pdf"));
    assert_eq!(browser.evaluate("document.contentType"), "application/pdf");
}

#[test]
#[ignore = "needs `chromedriver`"]
fn only_a_page_of_the_site_can_post() {
    let (runtime, browser, writes) = (Runtime::new().unwrap(), Browser::start(), Arc::default());
    let (site, other) = (start(&runtime, Arc::clone(&writes)), start(&runtime, Arc::default()));
    for (from, said, written) in [(&other, "another site", 0), (&site, "Written", 2)] {
        browser.open(from);
        browser.evaluate(&format!(
            "fetch('{site}/write', {{ method: 'POST', mode: 'no-cors' }}).then(() => 1)"
        ));
        browser.evaluate(&format!(
            "document.body.innerHTML = '<form method=post action={site}/write><button>Go</button></form>'"
        ));
        browser.press("Go");
        browser.sees(said);
        assert_eq!(writes.load(Ordering::Relaxed), written);
    }
}
