//! What Back shows in Chromium, after a form, a failure or a logout.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use axum::Router;
use axum::extract::Request;
use serde_json::json;
use tinylinks::serve::{Context, Key, Server};
use tinylinks::tinylinks;

use crate::process::Served;
use crate::webdriver::Browser;

#[derive(Default)]
struct State {
    /// 0 for none.
    login: AtomicI64,
    closed: AtomicI64,
}

fn site(state: &Arc<State>) -> Served {
    let (server, state) = (Server::new(Key::generate()), state.clone());
    let handler = async move |mut request: Request| {
        let login = state.login.load(Relaxed);
        if login != 0 {
            request.extensions_mut().insert(Context::login(login.to_le_bytes()));
        }
        let program = tinylinks! {
            extern use state;
            extern fun is_in() -> bool { state.login.load(Relaxed) != 0 }
            extern fun log_out() { state.login.store(0, Relaxed) }
            extern fun closed() -> int { state.closed.load(Relaxed) }
            extern fun close() { state.closed.fetch_add(1, Relaxed); }

            #[route("/")] fun home() { <p>"Home"</p> }
            #[route("/issues/{page}")]
            fun issues(page: int) {
                if !is_in() { redirect("/") }
                <div>"Private page " {page} ", closed " {closed()} <a href={url(issues(2))}>"Next"</a>
                    <form action={form([ticks: [string], note], { close(); redirect(url(issues(page))) })}>
                        <input type="checkbox" name="ticks" value={closed()}/>
                        <textarea name="note"/> <button>"Close"</button>
                    </form>
                    <form action={form([], { log_out(); redirect("/") })}><button>"Log out"</button></form>
                </div>
            }
        };
        server.respond(&program, request).await
    };
    Served::start(Router::new().fallback(handler))
}

const CONTROLS: &str = "[document.forms[0].ticks.checked, document.forms[0].note.value]";

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn back_restores_controls_only_in_the_page_that_they_were_set_in() {
    let state = Arc::new(State { login: 1.into(), ..State::default() });
    let (site, browser) = (site(&state), Browser::start());
    let send = |ticked| {
        browser.choose("ticks", &[ticked]);
        browser.fill("note", "Done");
        browser.click("Close");
    };
    browser.open(&format!("{}/issues/1", site.url));
    send("0");
    browser.sees("closed 1");
    browser.back();
    browser.sees("closed 1");
    assert_eq!(browser.evaluate(CONTROLS), json!([false, ""]));

    // Logging out and in again ends the form. An `unload` handler keeps the page out of the
    // back/forward cache, so that the browser has to restore the controls.
    state.login.store(2, Relaxed);
    browser.evaluate("addEventListener('unload', () => {})");
    send("1");
    browser.sees("Go back");
    browser.back();
    browser.sees("closed 1");
    assert_eq!(browser.evaluate(CONTROLS), json!([true, "Done"]));
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn back_shows_no_private_page_after_a_logout() {
    let state = Arc::new(State { login: 1.into(), ..State::default() });
    let (site, browser) = (site(&state), Browser::start());
    browser.open(&format!("{}/issues/1", site.url));
    browser.click("Next");
    browser.sees("Private page 2");
    browser.fill("note", "Unsent");
    browser.click("Log out");
    browser.sees("Home");
    browser.waits_for("performance.getEntriesByName(new URL('?_k=clear', location)).length");
    for _ in 0..2 {
        browser.back();
        assert_eq!(browser.evaluate("document.body.innerText"), "Home");
    }
}
