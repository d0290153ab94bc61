//! What `HEAD` says on the wire, after axum and hyper have had their turn.

use axum::Router;
use axum::extract::Request;
use axum::routing::any;
use tinylinks::serve::{Key, Server};

use crate::process::{Served, agent};

#[test]
fn head_gives_the_true_length_or_none() {
    let server = Server::new(Key::generate()).shareable_links();
    let program = tinylinks::tinylinks! { href(<p>"A page"</p>) };
    let inner = Router::new().route("/mounted", server.route(program.clone())).route(
        "/handled",
        any(async move |request: Request| server.respond(&program, request).await),
    );
    let site = Served::start(Router::new().nest("/in", inner));
    let get = |url: &str| agent().get(url).call().unwrap().body_mut().read_to_string().unwrap();
    let head = |url: &str| {
        let reply = agent().head(url).call().unwrap();
        let length = reply.headers().get("content-length");
        (reply.status().as_u16(), length.map(|length| length.to_str().unwrap().parse().unwrap()))
    };
    for path in ["mounted", "handled"] {
        let url = format!("{}/in/{path}", site.url);
        let (page, refused) = (get(&url), format!("{url}?_k=junk"));
        assert_eq!(head(&url), (200, Some(page.len())));
        assert_eq!(head(&refused), (400, Some(get(&refused).len())));
        assert_eq!(head(&format!("{url}{}", page.split('"').nth(1).unwrap())), (200, None));
    }
}
