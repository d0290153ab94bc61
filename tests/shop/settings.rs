//! What the shop is started with.

use std::process::Command;

use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{ConnectOptions, Connection, Executor};
use tempfile::TempDir;
use tinylinks::serve::browser::Error;

use crate::database::{Database, Kind};
use crate::process::{Shop, agent, shop_command};
use crate::visitor::{checkout, visitor};

const PASSWORD: &str = "hunter2";

#[track_caller]
fn assert_refused(command: &mut Command, cause: &str) {
    let output = command.output().unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(1), "{said}");
    assert!(said.contains(cause) && !said.contains(PASSWORD), "{said}");
}

async fn buy_tea(shop: &Shop) -> Result<String, Error> {
    Ok(checkout(&visitor([shop]).0, &["Tea"]).await?.form("Pay")?.submit().await?.text())
}

#[test]
fn a_bad_key_or_port_is_a_clear_error() {
    assert_refused(shop_command('1').env("TINYLINKS_KEY", "abc"), "64 hex digits");
    assert_refused(shop_command('1').args(["--port", "many"]), "--port takes a number");
}

#[test]
fn a_wrong_url_names_the_cause_and_not_the_password() {
    // Bound, so that no other can have the port, but not listening.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let (host, folder) = (socket.local_addr().unwrap(), TempDir::new().unwrap());
    for (url, cause) in [
        (format!("postgres://ada:{PASSWORD}@{host}/shop"), "refused"),
        (format!("postgres://ada:{PASSWORD}@127.0.0.1:port/shop"), "invalid port"),
        (format!("postgres://ada:my/{PASSWORD}@{host}/shop"), "percent-encode"),
        (format!("mysql://ada:{PASSWORD}@{host}/shop"), "must start with `postgres://`"),
        (format!("sqlite://{}/missing", folder.path().display()), "unable to open"),
    ] {
        assert_refused(shop_command('1').env("DATABASE_URL", url), cause);
    }
    #[cfg(unix)]
    {
        use std::os::unix::ffi::OsStringExt;
        let url = [format!("postgres://ada:{PASSWORD}@{host}/").into_bytes(), vec![0xff]].concat();
        let url = std::ffi::OsString::from_vec(url);
        assert_refused(shop_command('1').env("DATABASE_URL", url), "not UTF-8");
    }
}

#[tokio::test]
#[ignore = "needs `.ci/postgres`"]
async fn postgres_says_why_it_refuses_a_url() {
    let url = url::Url::parse(&Database::new(Kind::Postgres).await.url).unwrap();
    let (mut stranger, mut missing) = (url.clone(), url);
    stranger.set_password(Some(PASSWORD)).unwrap();
    missing.set_path("missing");
    for (url, cause) in [(stranger, "password authentication failed"), (missing, "does not exist")]
    {
        assert_refused(shop_command('1').env("DATABASE_URL", url.as_str()), cause);
    }
}

#[tokio::test]
#[cfg(unix)]
async fn with_no_set_up_it_sells_and_leaves_no_file_behind() -> Result<(), Error> {
    let folder = TempDir::new().unwrap();
    let mut command = shop_command('1');
    command.env_remove("TINYLINKS_KEY").env("TMPDIR", folder.path()).current_dir(&folder);
    let mut shop = Shop::run(&mut command);
    assert!(buy_tea(&shop).await?.contains("Thank you"));
    let style = agent().get(format!("{}/style.css", shop.url)).call().unwrap();
    assert_eq!(style.headers()["content-type"], "text/css");

    let interrupt = format!("kill -INT {}", shop.process.0.id());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
    assert!(shop.process.0.wait().unwrap().success());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    Ok(())
}

#[tokio::test]
async fn a_file_comes_before_the_url_and_may_be_from_a_shop_with_no_stock() -> Result<(), Error> {
    const TABLES: &str = "
        CREATE TABLE items (name TEXT PRIMARY KEY, price INTEGER NOT NULL, about TEXT NOT NULL);
        CREATE TABLE orders (id TEXT PRIMARY KEY, user TEXT NOT NULL, items TEXT NOT NULL, total INTEGER NOT NULL);
        CREATE TABLE logouts (visitor BLOB PRIMARY KEY, count INTEGER NOT NULL);
        INSERT INTO items VALUES ('Tea', 123, 'Cheap.');
        INSERT INTO orders VALUES ('00', 'ada', 'Shortbread', 999);";
    let folder = TempDir::new().unwrap();
    let [old, new] = ["old", "what? 100%"].map(|name| folder.path().join(name));
    let options = SqliteConnectOptions::new().filename(&old).create_if_missing(true);
    let mut connection = options.connect().await.unwrap();
    connection.execute(TABLES).await.unwrap();
    connection.close().await.unwrap();

    for (file, bill) in [(old, "Tea €1.23 Shortbread €9.99"), (new, "Tea €3.50")] {
        let shop = Shop::run(shop_command('1').arg(&file).env("DATABASE_URL", "no URL"));
        let history = buy_tea(&shop).await?.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(history.ends_with(bill) && file.exists(), "{history}");
    }
    Ok(())
}
