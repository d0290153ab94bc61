//! An issue tracker whose permission checks the compiler proves.
//!
//! `policy` says who may do what, each query in `store` says which right it requires, and `pages`
//! and `api` do not build unless they get that right first.

mod api;
mod cookies;
mod database;
#[cfg(test)]
mod map;
mod markdown;
mod names;
mod pages;
mod passwords;
mod policy;
mod settings;
mod slow_work;
mod store;
mod text;
mod throttle;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::header::CONTENT_TYPE;
use axum::response::Response;
use axum::routing::get;
use tinylinks::serve::{Context, Server};
use tinylinks::{Page, Program, tinylinks};
use tower_cookies::{CookieManagerLayer, Cookies};

use cookies::Jar;
use database::Db;
pub use database::{Database, SAMPLE_ACCOUNTS, SAMPLE_PASSWORD};
pub use settings::Settings;
use throttle::{Limits, Network, Throttle};

/// Well over the largest attachment, so that a file that is a bit too large gets its form back.
const MAX_BODY: usize = 8 << 20;

fn site(db: Db, jar: Jar, throttle: Throttle) -> Program<Page> {
    let readers = db.read_pool().clone();
    tinylinks! {
        #![deny(warnings)]
        use crate::policy::policy;
        use crate::store::store;
        use crate::pages::pages;
        use crate::api::api;
        use crate::throttle::throttle;
        extern transaction db;
        extern use readers, jar, throttle;
    }
}

struct Tracker {
    settings: Settings,
    server: Server,
    db: Db,
    limits: Arc<Limits>,
}

/// The whole tracker, with its style sheet and its one script.
///
/// Serve it with `ConnectInfo<SocketAddr>`, or all visitors share one limit on logins.
pub fn app(settings: &Settings, database: &Database) -> Router {
    let key = settings.key.clone().unwrap_or_else(|| database.key.clone());
    let server = Server::new(key).max_body(MAX_BODY).error_page(pages::failure_page);
    let server = if settings.https { server.secure_cookie() } else { server };
    let (settings, db) = (settings.clone(), database.db.clone());

    Router::new()
        .route("/style.css", get(([(CONTENT_TYPE, "text/css")], include_str!("style.css"))))
        .route("/back.js", get(([(CONTENT_TYPE, "text/javascript")], include_str!("back.js"))))
        .fallback(answer)
        .layer(CookieManagerLayer::new())
        .with_state(Arc::new(Tracker { settings, server, db, limits: Arc::default() }))
}

async fn answer(
    State(tracker): State<Arc<Tracker>>,
    cookies: Cookies,
    mut request: Request,
) -> Response {
    let Tracker { settings, server, db, limits } = &*tracker;
    let jar = Jar { cookies, https: settings.https };
    let login = match store::logins::renew(db, &jar).await {
        Ok(login) => login,
        Err(error) => return pages::without_login(&error),
    };
    // A form opens only under the login that it was shown to, so it never acts for the next one. But
    // the second click on "Log in" must open, though the first has changed the login.
    if let Some(id) = login.filter(|_| !pages::accounts::is_for_anyone(request.uri().path())) {
        request.extensions_mut().insert(Context::login(id));
    }

    let throttle = Throttle { limits: limits.clone(), from: Network::of(&request, settings.proxy) };
    let site = site(db.clone(), jar, throttle);
    server.respond(&site, request).await
}
