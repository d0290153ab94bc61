//! A site in three files, behind `tower-sessions`.

mod db;
mod pages;
mod policy;

use axum::Router;
use axum::extract::{Request, State};
use axum::response::Response;
use db::Db;
use tinylinks::serve::browser::{Browser, Error, Reply};
use tinylinks::serve::{Key, Server};
use tinylinks::{Page, Program, tinylinks};
use tower_sessions::{MemoryStore, Session, SessionManagerLayer};

fn site(db: Db, session: Session) -> Program<Page> {
    tinylinks! {
        #![deny(warnings)]
        use crate::blog::policy::policy;
        use crate::blog::pages::pages;
        extern use db, session;
        extern async fun delete(user: int, id: int) requires Posted(), Owns(user, id) { db.delete(user, id).await? }

        #[route("/posts/{id}/delete")]
        fun confirm(id: int) {
            var post = own(me(), id);
            <form action={form([], { var user = me(); own(user, id); delete(user, id); redirect(url(index(None))) })}>
                <button>"Delete " {post.title}</button>
            </form>
        }
    }
}

async fn handle(
    State((server, db)): State<(Server, Db)>,
    session: Session,
    request: Request,
) -> Response {
    server.respond(&site(db, session), request).await
}

fn browser(db: &Db) -> Browser {
    let blog =
        Router::new().fallback(handle).with_state((Server::new(Key::generate()), db.clone()));
    let sessions = SessionManagerLayer::new(MemoryStore::default());
    Browser::new(Router::new().nest("/blog", blog).layer(sessions))
}

async fn log_in(browser: &Browser, user: &str) -> Result<Reply, Error> {
    browser.open("/blog/login").await?.form("Log in")?.fill("user", user)?.submit().await
}

#[tokio::test]
async fn guards_answer_with_their_statuses() -> Result<(), Error> {
    let browser = browser(&Db::seeded());
    assert_eq!(browser.open("/blog/posts/1/delete").await?.url(), "/blog/login");
    assert_eq!(log_in(&browser, "7").await?.url(), "/blog");
    for (id, status, text) in
        [(1, 200, "Delete Tea"), (2, 403, "Not yours"), (3, 404, "No such post")]
    {
        let reply = browser.open(&format!("/blog/posts/{id}/delete")).await?;
        assert_eq!((reply.status().as_u16(), reply.text()), (status, text.to_owned()));
    }
    Ok(())
}

#[tokio::test]
async fn a_form_posts_and_redirects() -> Result<(), Error> {
    let browser = browser(&Db::seeded());
    let index = log_in(&browser, "7").await?;
    assert_eq!(index.text(), "Tea Jam");
    let after = index.click("Tea").await?.form("Delete")?.submit().await?;
    assert_eq!((after.url(), after.text()), ("/blog", "Jam".to_owned()));
    Ok(())
}

#[tokio::test]
async fn a_form_that_comes_back_with_422_still_works() -> Result<(), Error> {
    let again = log_in(&browser(&Db::seeded()), "seven").await?;
    assert_eq!(again.status(), 422);
    assert_eq!(again.form("Log in")?.values("user")?, ["seven"]);
    assert_eq!(again.form("Log in")?.fill("user", "7")?.submit().await?.url(), "/blog");
    Ok(())
}

#[tokio::test]
async fn an_open_form_does_nothing_once_its_right_has_gone() -> Result<(), Error> {
    let db = Db::seeded();
    let browser = browser(&db);
    let open = log_in(&browser, "7").await?.click("Tea").await?;
    log_in(&browser, "8").await?;
    assert_eq!(open.form("Delete")?.submit().await?.status(), 403);
    log_in(&browser, "7").await?;
    db.hand_over(1, 8);
    assert_eq!(open.form("Delete")?.submit().await?.status(), 403);
    assert_eq!(db.posts().len(), 2);
    Ok(())
}
