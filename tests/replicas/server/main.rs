//! The server that `tests/replicas` starts two of: `replica MODE`, with `DATABASE_URL` and `TINYLINKS_KEY`.

#![expect(clippy::duplicate_mod, reason = "it is built for each database")]

#[path = "../protocol.rs"]
mod protocol;
mod run;

use std::env;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::extract::Request;
use sqlx::pool::PoolOptions;
use sqlx::postgres::PgConnectOptions;
use sqlx::sqlite::SqliteConnectOptions;
use tinylinks::serve::Server;
use tinylinks::{Database, Driver, Page, Program};

use self::protocol::{CONNECTIONS, Mode, Word};
use self::run::{Run, Traps};

#[path = "."]
mod on_sqlite {
    type Db = sqlx::Sqlite;
    pub mod market;
}

#[path = "."]
mod on_postgres {
    type Db = sqlx::Postgres;
    pub mod market;
}

/// So that a slow machine is not taken for a database that is locked.
const PATIENCE: Duration = Duration::from_secs(60);

async fn app<DB: Driver>(
    options: <DB::Connection as sqlx::Connection>::Options,
    market: fn(Mode, &Database<DB>, Arc<Run>) -> Program<Page>,
) -> Router {
    let mode = env::args().nth(1).and_then(|mode| Mode::parse(&mode)).expect("a mode");
    let pool = PoolOptions::new().max_connections(CONNECTIONS as u32).acquire_timeout(PATIENCE);
    let db = Database::connect_with(pool, options).await.unwrap();
    let key = env::var("TINYLINKS_KEY").unwrap().parse().unwrap();
    let server = Server::new(key).error_page(|failure, _| {
        println!("failed: {failure:?}");
        None
    });
    let traps = Traps::from_input();
    Router::new().fallback(async move |request: Request| {
        let run = Run::of(&request, traps);
        let program = market(mode, &db, run.clone());
        run.unless_hung_up(server.respond(&program, request)).await
    })
}

#[tokio::main(worker_threads = 2)]
async fn main() {
    std::panic::set_hook(Box::new(|panic| println!("{panic}")));
    let url = env::var("DATABASE_URL").unwrap();
    let app = if url.starts_with("sqlite:") {
        let options = url.parse::<SqliteConnectOptions>().unwrap().busy_timeout(PATIENCE);
        app(options, on_sqlite::market::program).await
    } else {
        let options = url.parse::<PgConnectOptions>().unwrap();
        let options = options.options([("lock_timeout", PATIENCE.as_millis())]);
        app(options, on_postgres::market::program).await
    };
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    println!("{}", listener.local_addr().unwrap());
    axum::serve(listener, app).await.unwrap();
}
