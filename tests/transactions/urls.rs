//! A wrong URL names its cause, and never the password. None of these needs a server.

use sqlx::{Postgres, Sqlite};
use tinylinks::{Database, Driver};

use crate::probe::with_sources;

async fn assert_refused<DB: Driver>(url: &str, cause: &str) {
    let error = Database::<DB>::connect(url).await.unwrap_err();
    let shown = format!("{} {error:?}", with_sources(&error));
    assert!(shown.contains(cause) && !shown.contains("hunter"), "{url}: {shown}");
}

#[tokio::test]
async fn of_postgres() {
    // Bound, so that no other can have the port, but not listening.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let host = socket.local_addr().unwrap();
    for (url, cause) in [
        (format!("postgres://ada:hunter2@{host}/site"), "refused"),
        (format!("postgresql://{host}/site?user=ada@home&password=hunter2"), "refused"),
        ("postgres://ada:hunter2@127.0.0.1:port/site".to_owned(), "invalid port"),
        (format!("mysql://ada:hunter2@{host}/site"), "must start with `postgres://`"),
        (format!("postgres:ada:hunter2@{host}/site"), "must start with"),
        ("host=127.0.0.1 password=hunter2".to_owned(), "must start with"),
        (format!("postgres://ada:my/hunter2@{host}/site"), "percent-encode"),
        (format!("postgres://{host}?hunter2@{host}/site"), "percent-encode"),
        (format!("postgres://{host}?x=hunter2@{host}/site"), "percent-encode"),
        (format!("postgres://ada:x@{host}/hunter2@{host}/site"), "percent-encode"),
        (format!("postgres://{host}/site&password=hunter2"), "start its parameters with `?`"),
        (format!("postgres://{host}/site?sslmode=require;password=hunter2"), "ssl_mode"),
    ] {
        assert_refused::<Postgres>(&url, cause).await;
    }
}

#[tokio::test]
async fn of_sqlite() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().display();
    std::fs::write(
        format!("{folder}/text"),
        "Not a database, though long enough to be taken for one.",
    )
    .unwrap();
    for (url, cause) in [
        ("postgres://ada:hunter2@127.0.0.1/site".to_owned(), "must start with `sqlite://`"),
        (format!("sqlite://{folder}/missing.db"), "unable to open"),
        (format!("sqlite://{folder}/text"), "not a database"),
        (format!("sqlite://{folder}/a.db?password=hunter2"), "unknown query parameter `password`"),
    ] {
        assert_refused::<Sqlite>(&url, cause).await;
    }
}
