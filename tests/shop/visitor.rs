//! The test browser, in front of shops that are processes.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{Request, State};
use axum::http::Response;
use tinylinks::serve::browser::{Browser, Error, Reply};

use crate::process::{Shop, agent};

/// The URLs of the processes that a browser's requests go to, each in its turn.
pub type Upstream = Arc<Mutex<Vec<String>>>;

/// It adds a price of its own to each form, as a cheat would.
async fn relay(State(upstream): State<Upstream>, request: Request) -> Response<String> {
    let (mut head, body) = request.into_parts();
    let mut body = axum::body::to_bytes(body, usize::MAX).await.unwrap().to_vec();
    if head.headers.remove("content-length").is_some() {
        body.extend(b"&total=1");
    }
    let send = move || {
        let mut urls = upstream.lock().unwrap();
        urls.rotate_left(1);
        head.uri = format!("{}{}", urls[0], head.uri).parse().unwrap();
        drop(urls);
        let agent = agent();
        let request = agent.configure_request(Request::from_parts(head, body)).max_redirects(0);
        agent.run(request.build()).unwrap().map(|mut body| body.read_to_string().unwrap())
    };
    tokio::task::spawn_blocking(send).await.unwrap()
}

pub fn visitor<'a>(shops: impl IntoIterator<Item = &'a Shop>) -> (Browser, Upstream) {
    let upstream = Arc::new(Mutex::new(shops.into_iter().map(|shop| shop.url.clone()).collect()));
    (Browser::new(Router::new().fallback(relay).with_state(Upstream::clone(&upstream))), upstream)
}

/// Fills a cart, logs in as Ada, and stops before paying.
pub async fn checkout(browser: &Browser, items: &[&str]) -> Result<Reply, Error> {
    let mut page = browser.open("/").await?;
    for item in items {
        page = page.click(&format!("Add {item}")).await?;
    }
    let login = page.click("Check out").await?.form("Log in")?;
    login.fill("user", "ada")?.fill("password", "lovelace")?.submit().await
}
