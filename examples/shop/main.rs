//! A shop whose till cannot be reached without a login, an announced price and the goods in stock.
//!
//! `cargo run --example shop -- [--port PORT] [DATABASE]`
//!
//! `pages.rs` is the TinyLinks program, `store.rs` is its SQL, and `app.rs` joins them to axum.
//! This file reads the settings, which `README.md` lists.

#![expect(clippy::duplicate_mod, reason = "one shop is built for each database")]

use std::env::{self, VarError};
use std::error::Error;
use std::process::ExitCode;

use axum::Router;
use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions};
use tinylinks::Database;
use tinylinks::serve::{Key, Server};

mod goods;

// The same three files, for each database. Your own site would have just one `Db`.
#[path = "."]
mod on_sqlite {
    type Db = sqlx::Sqlite;
    const SERIAL: &str = "INTEGER";
    const BEGIN_ALONE: &str = "BEGIN IMMEDIATE";

    pub mod app;
    mod pages;
    mod store;
}

#[path = "."]
mod on_postgres {
    type Db = sqlx::Postgres;
    const SERIAL: &str = "BIGSERIAL";
    const BEGIN_ALONE: &str = "BEGIN; SELECT pg_advisory_xact_lock(hashtext('shop'))";

    pub mod app;
    mod pages;
    mod store;
}

async fn open(server: Server, file: Option<String>) -> sqlx::Result<Router> {
    if let Some(file) = file {
        let options = SqliteConnectOptions::new().filename(file).create_if_missing(true);
        let db = Database::connect_with(SqlitePoolOptions::new(), options).await?;
        return on_sqlite::app::router(server, db).await;
    }
    let url = match env::var("DATABASE_URL") {
        Ok(url) if !url.is_empty() => url,
        // That error would print the URL, password and all.
        Err(VarError::NotUnicode(_)) => {
            return Err(sqlx::Error::Configuration("DATABASE_URL is not UTF-8".into()));
        }
        _ => "sqlite::memory:".to_owned(),
    };
    if url.starts_with("sqlite:") {
        on_sqlite::app::router(server, Database::connect(&url).await?).await
    } else {
        on_postgres::app::router(server, Database::connect(&url).await?).await
    }
}

fn key() -> Result<Key, Box<dyn Error>> {
    let Some(digits) = env::var_os("TINYLINKS_KEY") else {
        eprintln!(
            "TINYLINKS_KEY is not set, so a key was made for this run; its links end with the process"
        );
        return Ok(Key::generate());
    };
    Ok(digits.to_string_lossy().parse().map_err(|error| format!("TINYLINKS_KEY: {error}"))?)
}

fn log(error: &(dyn Error + 'static)) {
    let causes = std::iter::successors(Some(error), |&error| error.source());
    eprintln!("{}", causes.map(ToString::to_string).collect::<Vec<_>>().join(": "));
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let (mut port, mut file, mut arguments) = (3000, None, env::args().skip(1));
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--port" => {
                port = arguments
                    .next()
                    .and_then(|port| port.parse().ok())
                    .ok_or("--port takes a number from 0 to 65535")?
            }
            _ if file.is_none() && !argument.starts_with('-') => file = Some(argument),
            _ => return Err("usage: shop [--port PORT] [DATABASE]".into()),
        }
    }
    let server = Server::new(key()?).error_page(|failure, _| {
        failure.run_error().inspect(|&error| log(error));
        None
    });
    let app = open(server, file).await;
    let app = app.map_err(|error| format!("cannot open the database: {error}"))?;
    let listener = tokio::net::TcpListener::bind(("127.0.0.1", port)).await;
    let listener =
        listener.map_err(|error| format!("cannot listen on port {port}: {error}; try --port 0"))?;
    println!("listening on http://{}", listener.local_addr()?);
    // By returning on Ctrl-C, it removes a temporary database.
    tokio::select! {
        served = axum::serve(listener, app).into_future() => Ok(served?),
        Ok(()) = tokio::signal::ctrl_c() => Ok(()),
    }
}

#[tokio::main]
async fn main() -> ExitCode {
    serve()
        .await
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
