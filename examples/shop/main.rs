//! A shop whose till cannot be reached without a login and an announced price.
//!
//! `cargo run --example shop -- [--port PORT] [DATABASE]`
//!
//! `pages.rs` is the TinyLinks program, `store.rs` is SQLite, and this file joins them to axum.

mod pages;
mod store;

use std::error::Error;
use std::process::ExitCode;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::{StatusCode, header};
use axum::response::Response;
use store::Store;
use tinylinks::serve::{Context, Failure, Key, Server};

async fn shop(
    State((server, store)): State<(Server, Store)>,
    mut request: Request,
) -> Result<Response, StatusCode> {
    // A browser has no id until its first page, and no logouts either.
    let visitor = server.session_id(request.headers()).unwrap_or_default();
    // Tokens are bound to the count, so logging out ends every earlier link and form.
    let logouts = store.logouts(visitor).map_err(|_| StatusCode::INTERNAL_SERVER_ERROR)?;
    request.extensions_mut().insert(Context::new(logouts.to_le_bytes()));
    Ok(server.respond(&pages::shop(&store, visitor), request).await)
}

fn key() -> Result<Key, Box<dyn Error>> {
    let Some(digits) = std::env::var_os("TINYLINKS_KEY") else {
        eprintln!(
            "TINYLINKS_KEY is not set, so a key was made for this run; its links end with the process"
        );
        return Ok(Key::generate());
    };
    Ok(digits.to_string_lossy().parse().map_err(|error| format!("TINYLINKS_KEY: {error}"))?)
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let (mut port, mut database, mut arguments) = (3000, None, std::env::args().skip(1));
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--port" => {
                port = arguments
                    .next()
                    .and_then(|port| port.parse().ok())
                    .ok_or("--port takes a number from 0 to 65535")?
            }
            _ if database.is_none() && !argument.starts_with('-') => database = Some(argument),
            _ => return Err("usage: shop [--port PORT] [DATABASE]".into()),
        }
    }
    let server = Server::new(key()?).error_page(|failure, _| {
        if let Failure::Fault(error) = failure {
            eprintln!(
                "{error}{}",
                error.source().map(|cause| format!(": {cause}")).unwrap_or_default()
            );
        }
        None
    });
    let app = Router::new()
        .route("/", axum::routing::any(shop))
        .route(
            "/style.css",
            axum::routing::get(([(header::CONTENT_TYPE, "text/css")], include_str!("style.css"))),
        )
        .with_state((server, Store::open(database.as_deref())?));
    let listener = tokio::net::TcpListener::bind(("127.0.0.1", port)).await;
    let listener =
        listener.map_err(|error| format!("cannot listen on port {port}: {error}; try --port 0"))?;
    println!("listening on http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}

#[tokio::main]
async fn main() -> ExitCode {
    serve()
        .await
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
