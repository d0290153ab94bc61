//! Links, redirects, origins, and services that are not a `Router`.

use axum::Router;
use axum::extract::{Path, Request};
use axum::http::{HeaderMap, Response};
use axum::response::{Html, Redirect};
use axum::routing::{any, get};
use tinylinks::serve::browser::{Browser, Error};
use tower::{ServiceBuilder, service_fn};

use crate::{echo, page};

#[tokio::test]
async fn a_link_goes_by_its_whole_text_before_a_part() -> Result<(), Error> {
    let page = page(
        "<base href=/a/b><a href=1>Add Tea</a> <a href='2?q=é &amp;r'><b>T</b>ea</a> <a>Tea</a>
        <a href=/3><img alt=Home></a> <a href=/3>Home</a> <p hidden><a href=/4>Tea</a></p>",
    )
    .await;
    assert_eq!(page.click("Tea").await?.text(), "GET /a/2?q=%C3%A9%20&r");
    assert_eq!([page.link("Add")?, page.link("Home")?], ["/a/1", "/3"]);
    Ok(())
}

#[tokio::test]
async fn a_fragment_is_never_sent_and_outlasts_a_redirect() -> Result<(), Error> {
    let page =
        page("<a href=/go/302?to=/e#a>kept</a> <a href=/go/302?to=/e%23b#a>replaced</a>").await;
    let (kept, replaced) = (page.click("kept").await?, page.click("replaced").await?);
    assert_eq!([kept.url(), replaced.url(), &kept.text()], ["/e#a", "/e#b", "GET /e"]);
    Ok(())
}

#[tokio::test]
async fn a_link_to_a_part_of_the_page_runs_nothing() -> Result<(), Error> {
    let random = || async { Html(format!("<a href=#top>{}</a>", rand::random::<u128>())) };
    let page = Browser::new(Router::new().route("/", get(random))).open("/").await?;
    let scrolled = page.click("").await?;
    assert_eq!((scrolled.url(), scrolled.text()), ("/#top", page.text()));
    Ok(())
}

#[tokio::test]
async fn twenty_redirects_are_followed_and_no_more() -> Result<(), Error> {
    let down = |Path(left): Path<u8>| async move { Redirect::to(&(left - 1).to_string()) };
    let browser = Browser::new(Router::new().route("/0", get("end")).route("/{left}", get(down)));
    assert_eq!(browser.open("/20").await?.text(), "end");
    let error = browser.open("/21").await.unwrap_err();
    assert_eq!(error.to_string(), "there were too many redirects, the last to /0");
    assert_eq!(Browser::new(echo::site("")).open("/go/304?to=/e").await?.status(), 304);
    Ok(())
}

#[tokio::test]
async fn it_never_leaves_its_origin() -> Result<(), Error> {
    let browser = Browser::new(echo::site(""));
    for away in [
        "https://localhost/",
        "http://localhost:81/",
        "//example.com/",
        "/\\example.com/",
        "blob:http://localhost/1",
        "javascript:1",
    ] {
        let page = page(&format!("<a href='{away}'>a</a><form action='{away}'></form>")).await;
        for step in [browser.open(away).await, page.click("a").await, page.form("")?.submit().await]
        {
            assert!(step.unwrap_err().to_string().contains("is on another origin"), "{away}");
        }
        let reply = browser.open(&format!("/go/303?to={away}")).await?;
        assert!(reply.status() == 303 && reply.headers()["location"] == away);
    }
    assert_eq!(browser.open("/go/303?to=http://localhost:80/e").await?.url(), "/e");
    Ok(())
}

#[tokio::test]
async fn a_request_says_where_it_came_from() -> Result<(), Error> {
    async fn show(headers: HeaderMap) -> Html<String> {
        let names = ["host", "sec-fetch-site", "referer", "origin", "content-length"];
        let values = names.map(|name| headers.get(name).map_or("-", |it| it.to_str().unwrap()));
        Html(format!("{}<form method=post><input name=a></form>", values.join(" ")))
    }
    let typed = Browser::new(Router::new().route("/", any(show))).open("/?q#part").await?;
    assert_eq!(typed.text(), "localhost none - - -");
    let posted = typed.form("")?.submit().await?;
    assert_eq!(posted.text(), "localhost same-origin http://localhost/?q http://localhost 2");
    Ok(())
}

#[tokio::test]
async fn any_service_will_do_and_its_failure_is_an_error() -> Result<(), Error> {
    let service = service_fn(|request: Request<_>| async move {
        if request.uri() == "/" { Ok(Response::new("up".to_owned())) } else { Err("it is down") }
    });
    let browser = Browser::new(service);
    let error = browser.open("/x").await.unwrap_err();
    assert_eq!(error.to_string(), "the request for /x failed: it is down");
    let spawned = tokio::spawn(async move { browser.open("/").await });
    assert_eq!(spawned.await.unwrap()?.text(), "up");

    let rewrite = axum::middleware::map_request(|mut request: Request| async {
        *request.uri_mut() = "/rewritten".parse().unwrap();
        request
    });
    let wrapped = ServiceBuilder::new().layer(rewrite).service(echo::site(""));
    let browser = Browser::new(Router::new().fallback_service(wrapped));
    assert_eq!(browser.open("/").await?.text(), "GET /rewritten");
    Ok(())
}
