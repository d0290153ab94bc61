//! A browser is told to clear its caches once, when a login has ended.

use axum::Router;
use axum::extract::{Request, State};
use tinylinks::serve::Context;
use tinylinks::serve::browser::{Browser, Error};
use tinylinks::tinylinks;

use crate::client::{Client, Shared, counted, server};

#[tokio::test]
async fn the_first_page_after_a_login_has_ended_clears_the_cache() -> Result<(), Error> {
    let handler = async |State(login): State<Shared>, mut request: Request| {
        // Logins are the odd numbers.
        if login.get() % 2 == 1 {
            request.extensions_mut().insert(Context::login(login.get().to_le_bytes()));
        }
        let program = tinylinks! {
            #[route("/")] fun index() { redirect("/page") }
            #[route("/page")] fun page() { form([], <p/>) }
        };
        server(1).respond(&program, request).await
    };
    let login = Shared::default();
    let browser = Browser::new(Router::new().fallback(handler).with_state(login.clone()));
    for (step, clears) in
        [(0, false), (1, false), (0, false), (2, true), (0, false), (1, true), (0, false)]
    {
        let old_form = browser.open("/page").await?.form("")?;
        login.add(step);
        let fragment = tinylinks::Request::new("GET", "/page").with_header("hx-request", "true");
        assert!(!browser.request(fragment).await?.headers().contains_key("clear-site-data"));
        let page = browser.open("/").await?;
        assert_eq!(page.headers().contains_key("clear-site-data"), clears, "{}", login.get());
        assert_eq!(old_form.submit().await?.status(), if step == 0 { 200 } else { 400 });
    }
    Ok(())
}

#[test]
fn only_the_site_itself_can_have_the_cache_cleared_again() {
    let calls = Shared::default();
    let mut client = Client::new(server(1), counted(&calls));
    for (site, status) in [("same-origin", 204), ("cross-site", 400)] {
        let reply =
            client.send(client.request("GET", "?_k=clear").header("sec-fetch-site", site), "");
        assert_eq!(reply.status(), status);
        assert_eq!(reply.headers().contains_key("clear-site-data"), status == 204);
    }
    assert_eq!(calls.get(), 0);
}
