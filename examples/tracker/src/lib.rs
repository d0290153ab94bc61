//! An issue tracker whose permission checks the compiler proves.
//!
//! `policy` says who may do what, each query in `store` says which right it requires, and `pages`
//! does not build unless it gets that right first.

mod database;
#[cfg(test)]
mod map;
mod markdown;
mod names;
mod pages;
mod passwords;
mod policy;
mod settings;
mod store;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::Uri;
use axum::http::header::CONTENT_TYPE;
use axum::response::Response;
use axum::routing::get;
use tinylinks::serve::{Context, Server};
use tinylinks::{Page, Program, tinylinks};
use tower_sessions::cookie::SameSite;
use tower_sessions::cookie::time::Duration;
use tower_sessions::{Expiry, Session, SessionManagerLayer};

use database::Db;
pub use database::{Database, SAMPLE_ACCOUNTS, SAMPLE_PASSWORD};
pub use settings::Settings;

/// Well over the largest attachment, so that a file that is a bit too large gets its form back.
const MAX_BODY: usize = 8 << 20;

fn site(db: Db, session: Session, uri: Uri) -> Program<Page> {
    tinylinks! {
        use crate::policy::policy;
        use crate::store::store;
        use crate::pages::pages;
        extern transaction db;
        extern use session, uri;
    }
}

/// The whole tracker, with its sessions and its style sheet.
pub fn app(settings: &Settings, database: &Database) -> Router {
    let key = settings.key.clone().unwrap_or_else(|| database.key.clone());
    let server = Server::new(key).max_body(MAX_BODY).error_page(pages::failure_page);
    let server = if settings.https { server.secure_cookie() } else { server };
    let sessions = SessionManagerLayer::new(database.sessions.clone())
        .with_name(if settings.https { "__Host-tracker" } else { "tracker" })
        .with_secure(settings.https)
        .with_same_site(SameSite::Lax)
        .with_expiry(Expiry::OnInactivity(Duration::days(14)));

    Router::new()
        .route("/style.css", get(([(CONTENT_TYPE, "text/css")], include_str!("style.css"))))
        .fallback(answer)
        .layer(sessions)
        .with_state((server, database.db.clone()))
}

async fn answer(
    State((server, db)): State<(Server, Db)>,
    session: Session,
    mut request: Request,
) -> Response {
    let user = match store::accounts::session_user(&session).await {
        Ok(user) => user,
        Err(error) => return pages::without_session(error),
    };
    // A form opens only for the user that it was shown to, so it never acts for the next one. But
    // the second click on "Log in" must open, though the first has changed the user.
    let user = user.filter(|_| !pages::accounts::is_for_anyone(request.uri().path()));
    let shown_to = user.map(|user| user.to_string()).unwrap_or_default();
    request.extensions_mut().insert(Context::new(shown_to));

    let site = site(db, session, request.uri().clone());
    server.respond(&site, request).await
}
