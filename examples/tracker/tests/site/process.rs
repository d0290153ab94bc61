//! The command itself: its settings, its replicas and its end.

use std::path::Path;
use std::process::Command;

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use tempfile::TempDir;
use tinylinks::serve::browser::Browser;

use crate::child::Process;
use crate::fixture::*;

/// It keeps its database in `folder`, and listens on any free port.
pub fn command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tracker"));
    command.current_dir(folder).env_clear().env("TRACKER_ADDRESS", "127.0.0.1:0");
    command
}

/// Gives the process and its URL.
pub fn start(folder: &Path) -> (Process, String) {
    Process::start(&mut command(folder), "listening on ")
}

/// A browser whose `GET`s go to one server, and whose `POST`s go to another.
pub fn split_between(reader: String, writer: String) -> Browser {
    Browser::new(Router::new().fallback(async move |request: Request| {
        let (mut head, body) = request.into_parts();
        let server = if head.method == "POST" { &writer } else { &reader };
        head.uri = format!("{server}{}", head.uri).parse().unwrap();
        let body = to_bytes(body, usize::MAX).await.unwrap().to_vec();
        let request = Request::from_parts(head, body);

        let agent = crate::child::agent();
        let request = agent.configure_request(request).max_redirects(0).build();
        agent.run(request).unwrap().map(|mut body| Body::from(body.read_to_vec().unwrap()))
    }))
}

#[tokio::test]
async fn replicas_that_start_at_once_share_their_key_their_sessions_and_one_seeding() -> Outcome {
    let folder = TempDir::new().unwrap();
    let [(_first, reader), (_second, writer)] = std::thread::scope(|scope| {
        [(); 2].map(|()| scope.spawn(|| start(folder.path()))).map(|thread| thread.join().unwrap())
    });
    let browser = split_between(reader, writer);
    assert_says(&log_in(&browser, OWNER).await?, 200, "demo-owner Log out");
    let form = private(&browser, "/issues/new").await?.form("Open issue")?;
    assert_says(&form.fill("title", "Shared")?.submit().await?, 200, "Shared #3");
    Ok(())
}

#[tokio::test]
async fn a_key_from_the_environment_replaces_that_of_the_database() -> Outcome {
    let folder = TempDir::new().unwrap();
    let (_first, reader) = start(folder.path());
    let (_second, writer) =
        Process::start(command(folder.path()).env("TRACKER_KEY", "7".repeat(64)), "listening on ");
    assert_says(&log_in(&split_between(reader, writer), OWNER).await?, 400, "no longer works");
    Ok(())
}

#[cfg(unix)]
#[test]
fn sigterm_lets_a_request_finish() {
    use std::io::{Read, Write};
    use std::net::TcpStream;

    let folder = TempDir::new().unwrap();
    let (mut process, url) = start(folder.path());
    let address = url.strip_prefix("http://").unwrap();
    let mut client = TcpStream::connect(address).unwrap();
    let head = "POST / HTTP/1.1\r\nHost: tracker\r\nExpect: 100-continue\r\nContent-Length: 3\r\n\
        Content-Type: application/x-www-form-urlencoded\r\n\r\n";
    client.write_all(head.as_bytes()).unwrap();
    client.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).unwrap();

    let signal = format!("kill -TERM {}", process.0.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let stopped_listening = (0..6000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        TcpStream::connect(address).is_err()
    });
    assert!(stopped_listening);

    let mut reply = String::new();
    client.write_all(b"a=b").unwrap();
    client.read_to_string(&mut reply).unwrap();
    assert!(reply.contains("This form no longer works"), "{reply}");
    assert!(process.0.wait().unwrap().success());
}

#[test]
fn a_bad_setting_is_an_error_that_names_it() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "not a database ".repeat(99)).unwrap();
    for (name, value, message) in [
        ("TRACKER_ADDRESS", "3000", "TRACKER_ADDRESS is not valid"),
        ("TRACKER_KEY", "secret", "64 hex digits"),
        ("TRACKER_HTTPS", "perhaps", "TRACKER_HTTPS is not valid"),
        ("TRACKER_DATABASE", "", "TRACKER_DATABASE is empty"),
        ("TRACKER_DATABASE", "missing/tracker.sqlite", "cannot open missing/tracker.sqlite"),
        ("TRACKER_DATABASE", "notes.txt", "not a database"),
    ] {
        let output = command(folder.path()).env(name, value).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && errors.contains(message), "{name}: {errors}");
    }
}
