//! The session cookie in Chromium: two first tabs, and a profile that keeps none.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use axum::Router;
use axum::extract::Request;
use axum::middleware::map_request;
use serde_json::json;
use tinylinks::serve::{Key, Server};

use crate::process::Served;
use crate::webdriver::Browser;

/// Each run from the start has a number of its own.
fn app() -> Router {
    let runs = Arc::new(AtomicI64::new(1));
    let program = tinylinks::tinylinks! {
        extern fun next() -> int = move || runs.fetch_add(1, Ordering::Relaxed);
        var run = next();
        <div>"Run " {run} " " <a href={href(<p>"Link of " {run}</p>)}>"Follow"</a>
            <form action={form([], <p>"Form of " {run}</p>)}><button>"Send"</button></form>
        </div>
    };
    Router::new().route("/", Server::new(Key::generate()).route(program))
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn chromium_goes_on_in_both_of_two_first_tabs() {
    // As if each tab had asked before the other was answered.
    let at_once = map_request(async |mut request: Request| {
        if request.uri().query().is_none() {
            request.headers_mut().remove("cookie");
        }
        request
    });
    let (site, browser) = (Served::start(app().layer(at_once)), Browser::start());
    let (first, second) = (browser.tab(), browser.new_tab());
    for tab in [&first, &second] {
        browser.switch_to(tab);
        browser.open(&site.url);
    }
    for (tab, step, page) in [(&first, "Follow", "Link of 1"), (&second, "Send", "Form of 2")] {
        browser.switch_to(tab);
        browser.click(step);
        browser.sees(page);
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn chromium_with_cookies_blocked_is_told_which_one_is_needed() {
    let blocked = json!({ "profile.default_content_setting_values.cookies": 2 });
    let (site, browser) = (Served::start(app()), Browser::with_preferences(blocked));
    browser.open(&site.url);
    browser.click("Follow");
    browser.sees("needs the cookie tinylinks");
}
