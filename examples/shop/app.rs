//! Joins the pages and their database to axum.

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{StatusCode, header};
use axum::middleware::from_fn_with_state;
use axum::response::Response;
use axum::routing::{any, get};
use tinylinks::Database;
use tinylinks::serve::{Context, Server};

use super::{Db, pages, store};

pub async fn router(server: Server, db: Database<Db>) -> sqlx::Result<Router> {
    store::make_tables(db.pool()).await?;
    let style = ([(header::CONTENT_TYPE, "text/css")], include_str!("style.css"));
    Ok(Router::new()
        .route("/", any(shop))
        .route("/style.css", get(style))
        // So that logouts are counted after the last byte of a form, and not before it.
        .layer(from_fn_with_state(server.clone(), Server::receive))
        .with_state((server, db)))
}

async fn shop(
    State((server, db)): State<(Server, Database<Db>)>,
    mut request: Request,
) -> Result<Response, StatusCode> {
    // A browser has no id until its first page, and no logouts either.
    let visitor = server.session_id(request.headers()).unwrap_or_default();
    // Tokens are bound to the count, so logging out ends every earlier link and form.
    let logouts = store::logouts(db.read_pool(), visitor).await.map_err(|error| {
        eprintln!("cannot count a visitor's logouts: {error}");
        StatusCode::SERVICE_UNAVAILABLE
    })?;
    request.extensions_mut().insert(Context::new(logouts.to_le_bytes()));
    Ok(server.respond(&pages::shop(&db, visitor), request).await)
}
