//! Servers that end with their test.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::child::Process;
pub use crate::child::agent;
use crate::database::Database;

/// Its key is 64 times the digit `key`.
pub fn shop_command(key: char) -> Command {
    static SHOP: LazyLock<PathBuf> = LazyLock::new(|| crate::examples::built("shop"));
    let mut command = Command::new(&*SHOP);
    command.args(["--port", "0"]).env_remove("DATABASE_URL");
    command.env("TINYLINKS_KEY", key.to_string().repeat(64));
    command
}

pub struct Shop {
    pub url: String,
    pub process: Process,
}

impl Shop {
    pub fn start(key: char, database: &Database) -> Shop {
        Shop::run(shop_command(key).env("DATABASE_URL", &database.url))
    }

    /// They start at once, so both find that the tables are missing.
    pub fn start_two(key: char, database: &Database) -> [Shop; 2] {
        std::thread::scope(|scope| {
            [(); 2]
                .map(|()| scope.spawn(|| Shop::start(key, database)))
                .map(|it| it.join().unwrap())
        })
    }

    pub fn run(command: &mut Command) -> Shop {
        let (process, url) = Process::start(command, "listening on ");
        assert!(url.starts_with("http://127.0.0.1:"));
        Shop { url, process }
    }
}

/// The user, the items and the total of each, oldest first.
pub async fn orders(database: &Database) -> Vec<(String, String, i64)> {
    database.rows(r#"SELECT "user", items, total FROM orders ORDER BY rowid"#).await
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
