//! Child processes and servers that end with their test.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;

pub struct Process(Child);

impl Process {
    /// Waits for a line of its output that has `marker`, and gives the rest of that line.
    pub fn start(command: &mut Command, marker: &str) -> (Process, String) {
        let mut process = Process(
            command
                .stdout(Stdio::piped())
                .spawn()
                .unwrap_or_else(|error| panic!("{command:?}: {error}")),
        );
        let mut lines =
            BufReader::new(process.0.stdout.take().unwrap()).lines().map_while(Result::ok);
        let rest = lines
            .find_map(|line| Some(line.split_once(marker)?.1.to_owned()))
            .expect("it ended before it was ready");
        // It must not block on a full pipe.
        std::thread::spawn(move || lines.count());
        (process, rest)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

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

/// It goes straight to loopback, and takes any status as a reply.
pub fn agent() -> ureq::Agent {
    let timeout = Some(std::time::Duration::from_secs(60));
    ureq::Agent::config_builder()
        .proxy(None)
        .http_status_as_error(false)
        .timeout_global(timeout)
        .build()
        .into()
}
