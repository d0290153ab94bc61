//! Servers that end with their test.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::child::Process;
pub use crate::child::agent;

pub fn shop_command() -> Command {
    static SHOP: LazyLock<PathBuf> = LazyLock::new(|| crate::examples::built("shop"));
    Command::new(&*SHOP)
}

pub struct Shop {
    pub url: String,
    _process: Process,
}

impl Shop {
    /// Its key is 64 times the digit `key`.
    pub fn start(key: char, database: &Database) -> Shop {
        let mut command = shop_command();
        command
            .args(["--port", "0"])
            .arg(&database.0)
            .env("TINYLINKS_KEY", key.to_string().repeat(64));
        let (process, url) = Process::start(&mut command, "listening on ");
        assert!(url.starts_with("http://127.0.0.1:"));
        Shop { url, _process: process }
    }
}

/// A router on a loopback port.
pub struct Served {
    pub url: String,
    _runtime: tokio::runtime::Runtime,
}

impl Served {
    pub fn start(app: axum::Router) -> Served {
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0")).unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        runtime.spawn(axum::serve(listener, app).into_future());
        Served { url, _runtime: runtime }
    }
}

pub struct Database(PathBuf);

impl Database {
    pub fn empty(name: &str) -> Database {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.sqlite"));
        let _ = std::fs::remove_file(&path);
        Database(path)
    }

    pub fn orders(&self) -> Vec<(String, String, i64)> {
        let connection = rusqlite::Connection::open(&self.0).unwrap();
        let mut query =
            connection.prepare("SELECT user, items, total FROM orders ORDER BY rowid").unwrap();
        query.query_map([], |row| row.try_into()).unwrap().map(Result::unwrap).collect()
    }
}
