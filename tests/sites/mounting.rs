//! Served routes, at the root and under prefixes.

use axum::Router;
use axum::body::Body;
use axum::http::Request;
use tinylinks::serve::browser::{Browser, Error};
use tinylinks::serve::{Failure, Key, Server};
use tinylinks::{Page, Program, tinylinks};
use tower::ServiceExt;

fn site() -> Program<Page> {
    tinylinks! {
        #[route("/")]
        fun index(page: option<u32>) { <p>{url(index(page))} " " {url(item(1))}</p> }

        #[route("/items/{id}")]
        fun item(id: int) {
            <div>
                <a href={href(<p>"Sealed " {url(item(id))}</p>)}>"Link"</a>
                <a href={href(redirect("#top"))}>"Top"</a>
                <form action={form([note], redirect(href(<p>"Saved " {note}</p>)))}>
                    <input name="note"/> <button>"Save"</button>
                </form>
                <form action={form([], redirectAway("https://pay.example/é"))}><button>"Pay"</button></form>
            </div>
        }

        #[route("/late/{n}")]
        fun late(n: int) { redirect(href(<p>{n}</p>)) }
    }
}

fn server() -> Server {
    Server::new(Key::generate())
}

fn mounted(server: Server) -> Router {
    Router::new().fallback_service(server.route(site()))
}

#[tokio::test]
async fn urls_have_the_prefix_that_the_browser_sees() -> Result<(), Error> {
    let nested = |path, inner: Router| Router::new().nest_service(path, inner);
    let cases = [
        (mounted(server()), "/?page=2", "/?page=2 /items/1"),
        (Router::new().nest("/app", mounted(server())), "/app?page=2", "/app?page=2 /app/items/1"),
        (
            nested("/{team}", nested("/b", mounted(server()))),
            "/a%20z/b",
            "/a%20z/b /a%20z/b/items/1",
        ),
        (Router::new().nest_service("/app", server().route(site())), "/app/", "/app /app/items/1"),
        (
            Router::new().nest_service("/app/", server().route(site())),
            "/app/",
            "/app/ /app/items/1",
        ),
        (mounted(server().prefix("/wiki")), "/", "/wiki/ /wiki/items/1"),
        (nested("/app", mounted(server().prefix("wiki/"))), "/app", "/wiki/app /wiki/app/items/1"),
    ];
    for (app, url, urls) in cases {
        assert_eq!(Browser::new(app).open(url).await?.text(), urls);
    }
    Ok(())
}

#[tokio::test]
async fn a_visitors_prefix_cannot_name_a_host() {
    let app = Router::new().nest_service("/{team}", mounted(server()));
    let reply =
        app.oneshot(Request::get("/\\a.example").body(Body::empty()).unwrap()).await.unwrap();
    let html = axum::body::to_bytes(reply.into_body(), 1000).await.unwrap();
    assert_eq!(html, "<p>/%5Ca.example /%5Ca.example/items/1</p>");
}

#[tokio::test]
async fn links_forms_and_redirects_work_under_nest() -> Result<(), Error> {
    let browser = Browser::new(Router::new().nest("/app", mounted(server())));
    // A first page that redirects must set the cookie that its link is bound to.
    assert_eq!(browser.open("/app/late/4").await?.text(), "4");
    let item = browser.open("/app/items/3").await?;
    assert_eq!(item.click("Link").await?.text(), "Sealed /app/items/3");
    assert_eq!(item.click("Top").await?.text(), item.text());
    let saved = item.form("Save")?.fill("note", "tea")?.submit().await?;
    assert_eq!(saved.text(), "Saved tea");
    assert!(saved.url().starts_with("/app/items/3?_k="));
    let away = item.form("Pay")?.submit().await?;
    assert_eq!(away.status(), 303);
    assert_eq!(away.headers()["location"], "https://pay.example/%C3%A9");
    let elsewhere = item.link("Link")?.replace("/items/3", "/items/4");
    assert_eq!(browser.open(&elsewhere).await?.status(), 400);
    Ok(())
}

#[tokio::test]
async fn a_url_that_no_route_takes_is_a_failure() -> Result<(), Error> {
    let server = server().error_page(|failure, start| match failure {
        Failure::NotFound => Some(format!("lost; try {start}")),
        Failure::BadQuery { parameter, .. } => Some(format!("bad {parameter}; try {start}")),
        _ => None,
    });
    let browser = Browser::new(Router::new().nest("/app", mounted(server)));
    let lost = (404, "lost; try /app");
    for (url, (status, text)) in
        [("/app/none", lost), ("/app/items/x", lost), ("/app?page=-1", (400, "bad page; try /app"))]
    {
        let reply = browser.open(url).await?;
        assert_eq!((reply.status().as_u16(), reply.text().as_str()), (status, text));
    }
    Ok(())
}

#[tokio::test]
async fn a_route_answers_only_get_and_head() {
    let (server, site) = (server(), site());
    let send = async |method, url| {
        let request = Request::builder().method(method).uri(url);
        let request = request.header("content-type", "application/x-www-form-urlencoded");
        server.answer(&site, request.body(String::new()).unwrap()).await
    };
    let (get, head) = (send("GET", "/").await, send("HEAD", "/").await);
    assert_eq!(head.headers()["content-length"], get.body().len().to_string());
    assert_eq!(head.body(), "");
    for (method, url, status) in [("POST", "/", 400), ("PUT", "/", 405), ("POST", "/none", 404)] {
        assert_eq!(send(method, url).await.status(), status, "{method} {url}");
    }
}

#[tokio::test]
async fn the_page_of_an_abort_has_the_layout() {
    let server = server().layout(|page| format!("<main id={}>{page}</main>", page.status()));
    let program = tinylinks! { abort(403, <p>"No"</p>) };
    let reply = server.answer(&program, Request::new(String::new())).await;
    assert_eq!(reply.status(), 403);
    assert_eq!(reply.body(), "<main id=403><p>No</p></main>");
}
