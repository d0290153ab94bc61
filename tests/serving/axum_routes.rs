//! The two ways into axum, under nested routers.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::{Path, Request, State};
use axum::response::Response;
use axum::routing::any;
use tinylinks::serve::Server;
use tinylinks::tinylinks;
use tower::ServiceExt;

use crate::client::{FORM_TYPE, Shared, counted, server};
use crate::markup::{forms, links};

async fn greet(
    State(server): State<Server>,
    Path(name): Path<String>,
    request: Request,
) -> Response<String> {
    let program = tinylinks! {
        extern async fun name() -> string = move || std::future::ready(name.clone());
        href(<p>"Hello, " {name()}</p>)
    };
    server.answer(&program, request).await
}

fn app() -> Router {
    let inner = Router::new()
        .route("/mounted", server(1).route(counted(&Shared::default())))
        .route("/greet/{name}", any(greet));
    Router::new().nest("/a", inner.clone()).nest("/b", inner).with_state(server(1))
}

async fn send(method: &str, uri: String, body: String) -> (u16, String) {
    let request = Request::builder()
        .method(method)
        .uri(uri)
        .header("cookie", "tinylinks=AAAAAAAAAAAAAAAAAAAAAA");
    let reply = app()
        .oneshot(request.header("content-type", FORM_TYPE).body(Body::from(body)).unwrap())
        .await
        .unwrap();
    (
        reply.status().as_u16(),
        String::from_utf8(to_bytes(reply.into_body(), usize::MAX).await.unwrap().into()).unwrap(),
    )
}

async fn get(uri: String) -> (u16, String) {
    send("GET", uri, String::new()).await
}

#[tokio::test]
async fn a_mounted_program_is_bound_to_its_full_path() {
    let (_, page) = get("/a/mounted".into()).await;
    let (link, form) = (links(&page).remove(0).0, format!("typed=hi&_k={}", forms(&page)[0].0));
    assert!(get(format!("/a/mounted{link}")).await.1.starts_with("<p>start+<"));
    assert!(send("POST", "/a/mounted?".into(), form.clone()).await.1.starts_with("<p>hi<"));
    assert_eq!(get(format!("/b/mounted{link}")).await.0, 400);
    assert_eq!(send("POST", "/b/mounted".into(), form).await.0, 400);
    assert_eq!(send("DELETE", "/a/mounted".into(), String::new()).await.0, 405);
}

#[tokio::test]
async fn a_handler_builds_its_program_from_its_extractors() {
    let link = links(&get("/a/greet/ada".into()).await.1).remove(0).0;
    assert_eq!(get(format!("/a/greet/ada{link}")).await, (200, "<p>Hello, ada</p>".to_owned()));
    assert_eq!(get(format!("/a/greet/alan{link}")).await.0, 400);
}
