//! The shop over plain HTTP.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{Request, State};
use axum::http::Response;
use tinylinks::serve::browser::{Browser, Error};

use crate::process::{Database, Shop, agent, shop_command};

/// The URL of the process that a browser's requests go to.
type Upstream = Arc<Mutex<String>>;

/// It adds a price of its own to each form, as a cheat would.
async fn relay(State(upstream): State<Upstream>, request: Request) -> Response<String> {
    let (mut head, body) = request.into_parts();
    let mut body = axum::body::to_bytes(body, usize::MAX).await.unwrap().to_vec();
    if head.headers.remove("content-length").is_some() {
        body.extend(b"&total=1");
    }
    head.uri = format!("{}{}", upstream.lock().unwrap(), head.uri).parse().unwrap();
    let reply = agent().run(Request::from_parts(head, body)).unwrap();
    reply.map(|mut body| body.read_to_string().unwrap())
}

fn visitor(shop: &Shop) -> (Browser, Upstream) {
    let upstream = Arc::new(Mutex::new(shop.url.clone()));
    (Browser::new(Router::new().fallback(relay).with_state(upstream.clone())), upstream)
}

#[tokio::test]
async fn a_link_opens_in_a_second_process_and_after_a_restart() -> Result<(), Error> {
    let database = Database::empty("processes");
    let (first, second) = (Shop::start('1', &database), Shop::start('1', &database));
    let (browser, upstream) = visitor(&first);
    let shelf = browser.open("/").await?;
    let click_at = async |shop: &Shop| {
        upstream.lock().unwrap().clone_from(&shop.url);
        shelf.click("Honey").await
    };
    assert_eq!(click_at(&second).await?.status(), 200);
    drop((first, second));
    let restarted = click_at(&Shop::start('1', &database)).await?;
    assert!(restarted.status() == 200 && restarted.text().contains("From heather"));
    assert_eq!(click_at(&Shop::start('2', &database)).await?.status(), 400);
    Ok(())
}

#[tokio::test]
async fn a_double_submit_buys_once_and_logging_out_ends_old_links() -> Result<(), Error> {
    let database = Database::empty("purchase");
    let shop = Shop::start('1', &database);
    let (browser, _) = visitor(&shop);
    let mut page = browser.open("/").await?;
    for text in ["Add Tea", "Add Oatcakes", "Check out"] {
        page = page.click(text).await?;
    }
    page = page.form("Log in")?.fill("user", "ada")?.fill("password", "wrong")?.submit().await?;
    assert!(page.text().contains("do not match"));
    page = page.form("Log in")?.fill("user", "ada")?.fill("password", "lovelace")?.submit().await?;
    let pay = page.form("Pay €5.55")?;
    for title in ["Thank you", "Already paid"] {
        assert!(pay.submit().await?.text().contains(title));
    }
    assert_eq!(database.orders(), [("ada".to_owned(), "Tea, Oatcakes".to_owned(), 555)]);
    page.form("Log out")?.submit().await?;
    assert_eq!([page.click("Orders").await?.status(), pay.submit().await?.status()], [400, 400]);
    let shelf = browser.open("/").await?;
    assert_eq!([shelf.status(), shelf.click("Tea").await?.status()], [200, 200]);
    Ok(())
}

#[test]
fn a_bad_key_or_port_is_a_clear_error() {
    for (key, port, message) in [
        ("abc".to_owned(), "0", "64 hex digits"),
        ("0".repeat(64), "many", "--port takes a number"),
    ] {
        let output =
            shop_command().args(["--port", port]).env("TINYLINKS_KEY", key).output().unwrap();
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(message)
        );
    }
}
