//! Behind nginx.

use axum::Router;
use axum::middleware::from_fn_with_state;
use tinylinks::serve::{Key, Server};

use crate::nginx::Nginx;
use crate::process::{Served, agent};

#[test]
#[ignore = "needs nginx"]
fn a_refused_body_gets_its_own_page_and_no_502() {
    let server = Server::new(Key::generate()).max_body(2 << 20);
    let route = server.route(tinylinks::tinylinks! { form([text], Text(text)) });
    let received = route.clone().layer(from_fn_with_state(server, Server::receive));
    let site = Served::start(Router::new().route("/", route).route("/received", received));
    let nginx = Nginx::start(&[site.url.trim_start_matches("http://")]);
    let body = vec![b'a'; 12 << 20];
    for path in ["/", "/received"].repeat(10) {
        let request = agent().post(format!("http://{}{path}", nginx.address));
        let mut reply =
            request.content_type("application/x-www-form-urlencoded").send(&body).unwrap();
        assert_eq!(reply.status(), 413);
        assert!(reply.body_mut().read_to_string().unwrap().contains("Its limit is 2 MiB"));
    }
}
