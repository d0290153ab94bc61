//! A rust-analyzer process, and LSP's messages to and from it.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

/// The first start builds the macros, on a machine that may be busy.
const PATIENCE: Duration = Duration::from_secs(600);
/// The server's codes for a request that an edit has overtaken.
const OVERTAKEN: [i64; 2] = [-32801, -32802];

/// The server ends when this is dropped, or when this process does and so closes its input.
pub struct Connection {
    server: Child,
    messages: Receiver<Value>,
    requests: u64,
}

impl Connection {
    pub fn start(program: &Path, folder: &Path) -> Connection {
        let mut command = Command::new(program);
        command.stderr(File::create(folder.join("rust-analyzer.log")).unwrap());
        command.current_dir(folder).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap_or_else(|error| {
            panic!("cannot start {}: {error}; set RUST_ANALYZER to its path", program.display())
        });
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|each| sender.send(each))
        });
        Connection { server, messages, requests: 0 }
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    /// The result, or the server's reason for giving none.
    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        let deadline = Instant::now() + PATIENCE;
        loop {
            self.requests += 1;
            let id = self.requests;
            self.send(json!({ "id": id, "method": method, "params": params }));
            let mut reply = self.wait(deadline, |it| it["id"] == id && it["method"].is_null());
            match reply["error"]["code"].as_i64() {
                None => return Ok(reply["result"].take()),
                Some(code) if OVERTAKEN.contains(&code) => {}
                Some(_) => return Err(reply["error"]["message"].to_string()),
            }
        }
    }

    /// Until the server has loaded the crate and built its macros.
    pub fn wait_until_ready(&mut self) {
        let status = self.wait(Instant::now() + PATIENCE, |it| {
            it["method"] == "experimental/serverStatus" && it["params"]["quiescent"] == true
        });
        assert_eq!(status["params"]["health"], "ok", "{}", status["params"]["message"]);
    }

    fn wait(&mut self, deadline: Instant, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let left = deadline.checked_duration_since(Instant::now()).expect("it took too long");
            let message = self.messages.recv_timeout(left).expect("rust-analyzer must answer");
            if is_wanted(&message) {
                return message;
            }
            if message["method"].is_string() && !message["id"].is_null() {
                self.send(json!({ "id": message["id"], "result": null }));
            }
        }
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        let (text, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        let framed = format!("Content-Length: {}\r\n\r\n{text}", text.len());
        input.write_all(framed.as_bytes()).expect("rust-analyzer must be running");
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let headers = output.lines().map_while(Result::ok).take_while(|line| !line.is_empty());
    let length = headers.filter_map(|line| line.strip_prefix("Content-Length: ")?.parse().ok());
    let mut body = vec![0; length.last()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
