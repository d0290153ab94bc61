//! Served programs, behind middleware that keeps a login in a cookie.

use axum::Router;
use axum::extract::{Request, State};
use axum::response::{Redirect, Response};
use axum::routing::{any, get};
use tinylinks::serve::browser::{Browser, Error};
use tinylinks::serve::{Key, Server};
use tinylinks::tinylinks;
use tower_sessions::{MemoryStore, Session, SessionManagerLayer};

async fn home(
    State(server): State<Server>,
    session: Session,
    request: Request,
) -> Response<String> {
    let user: String = session.get("user").await.unwrap().unwrap_or("nobody".to_owned());
    let program = tinylinks! {
        extern fun user() -> string = move || user.clone();
        <div>
            <a href="/in">"Log in"</a> <a href="/out">"Log out"</a> <a href={href(Text(user()))}>"Me"</a>
            <form action={form([m, h], Text(user() ++ "|" ++ m ++ "|" ++ h))}>
                <input name="m" value="pre"/> <input type="hidden" name="h" value="7"/> <button>"Post"</button>
            </form>
        </div>
    };
    server.answer(&program, request).await
}

fn app() -> Router {
    async fn log_in(session: Session) -> Redirect {
        session.insert("user", "ada").await.unwrap();
        Redirect::to("/")
    }
    async fn log_out(session: Session) -> Redirect {
        session.flush().await.unwrap();
        Redirect::to("/")
    }
    Router::new()
        .route("/", any(home))
        .route("/in", get(log_in))
        .route("/out", get(log_out))
        .layer(SessionManagerLayer::new(MemoryStore::default()))
        .with_state(Server::new(Key::generate()).secure_cookie())
}

#[tokio::test]
async fn a_kept_form_is_sent_with_the_cookies_of_the_moment() -> Result<(), Error> {
    let page = Browser::new(app()).open("/").await?;
    let kept = page.form("Post")?;
    assert_eq!(kept.submit().await?.text(), "nobody|pre|7");
    assert_eq!(page.click("Log in").await?.url(), "/");
    assert_eq!(kept.submit().await?.text(), "ada|pre|7");
    // Pages and forms can move to another task.
    let later = tokio::spawn(async move {
        page.click("Log out").await?;
        kept.submit().await
    });
    assert_eq!(later.await.unwrap()?.text(), "nobody|pre|7");
    Ok(())
}

#[tokio::test]
async fn two_browsers_share_nothing() -> Result<(), Error> {
    let app = app();
    let (ada, other) = (Browser::new(app.clone()), Browser::new(app));
    let link = ada.open("/in").await?.link("Me")?;
    assert_eq!(other.open("/").await?.click("Me").await?.text(), "nobody");
    assert_eq!(other.open(&link).await?.status(), 400);
    assert_eq!(ada.open(&link).await?.text(), "ada");
    Ok(())
}
