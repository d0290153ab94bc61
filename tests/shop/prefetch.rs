//! Hovering over a link with the real Turbo and htmx, which npm puts in `target/tmp`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use axum::Router;
use axum::extract::Request;
use axum::middleware::{Next, from_fn};
use axum::routing::get;
use tinylinks::serve::{Key, Server};
use tinylinks::tinylinks;

use crate::process::Served;
use crate::webdriver::Browser;

const PACKAGES: [&str; 3] = ["@hotwired/turbo@8.0.23", "htmx.org@2.0.11", "htmx-ext-preload@2.1.2"];

static MODULES: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("npm");
    let mut npm = Command::new("npm");
    npm.args(["install", "--ignore-scripts", "--no-audit", "--prefer-offline", "--prefix"]);
    let output = npm.arg(&folder).args(PACKAGES).output().expect("npm must be on the PATH");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    folder.join("node_modules")
});

/// `around` is the markup before and after the link.
fn hover_and_click(scripts: &[&str], around: [&'static str; 2]) {
    let read = |path| std::fs::read_to_string(MODULES.join(path)).unwrap();
    let script = scripts.iter().map(read).collect::<Vec<_>>().join(";\n");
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
        .route("/script", get(([("content-type", "text/javascript")], script)));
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

const TURBO: &str = "@hotwired/turbo/dist/turbo.es2017-umd.js";

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn turbo_runs_a_link_on_the_click_and_not_on_the_hover() {
    hover_and_click(&[TURBO], ["<body>", ""]);
    hover_and_click(&[TURBO], ["<body><turbo-frame id=part>", "</turbo-frame>"]);
}

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn htmx_runs_a_link_on_the_click_and_not_on_the_hover() {
    let scripts = ["htmx.org/dist/htmx.js", "htmx-ext-preload/dist/preload.js"];
    hover_and_click(&scripts, ["<body hx-ext=preload preload=mouseover>", ""]);
    hover_and_click(&scripts, ["<body hx-ext=preload preload=mouseover hx-boost=true>", ""]);
}
