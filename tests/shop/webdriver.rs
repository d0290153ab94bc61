//! As much of WebDriver as one test needs. `chromedriver` must be on the `PATH`.

use std::process::Command;

use base64::Engine;
use serde_json::{Value, json};

use crate::process::{Process, agent};

pub struct Browser {
    session: String,
    _driver: Process,
}

fn value_of(reply: Result<ureq::http::Response<ureq::Body>, ureq::Error>) -> Value {
    let mut reply = reply.unwrap();
    let text = reply.body_mut().read_to_string().unwrap();
    assert_eq!(reply.status(), 200, "{text}");
    serde_json::from_str::<Value>(&text).unwrap()["value"].take()
}

fn post(url: &str, body: Value) -> Value {
    value_of(agent().post(url).content_type("application/json").send(body.to_string()))
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}

impl Browser {
    pub fn start() -> Browser {
        let (driver, port) =
            Process::start(Command::new("chromedriver").arg("--port=0"), "successfully on port ");
        let url = format!("http://127.0.0.1:{}/session", port.trim_end_matches('.'));
        let mut flags = vec![
            "--headless",
            "--window-size=900,680",
            "--disable-gpu",
            "--no-first-run",
            "--no-proxy-server",
        ];
        flags.extend([
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
        ]);
        flags.push("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        // Chromium's sandbox does not start as root.
        flags.extend(is_root().then_some("--no-sandbox"));
        let wanted =
            json!({ "goog:chromeOptions": { "args": flags }, "timeouts": { "implicit": 20_000 } });
        let session = post(&url, json!({ "capabilities": { "alwaysMatch": wanted } }));
        Browser {
            session: format!("{url}/{}", session["sessionId"].as_str().unwrap()),
            _driver: driver,
        }
    }

    fn post(&self, path: &str, body: Value) -> Value {
        post(&format!("{}/{path}", self.session), body)
    }

    fn get(&self, path: &str) -> String {
        value_of(agent().get(format!("{}/{path}", self.session)).call())
            .as_str()
            .unwrap()
            .to_owned()
    }

    /// Waits for the element, and gives its path.
    fn find(&self, xpath: &str) -> String {
        let found = self.post("element", json!({ "using": "xpath", "value": xpath }));
        format!("element/{}", found.as_object().unwrap().values().next().unwrap().as_str().unwrap())
    }

    pub fn open(&self, url: &str) {
        self.post("url", json!({ "url": url }));
    }

    pub fn url(&self) -> String {
        self.get("url")
    }

    pub fn back(&self) {
        self.post("back", json!({}));
    }

    pub fn reload(&self) {
        self.post("refresh", json!({}));
    }

    pub fn sees(&self, text: &str) {
        self.find(&format!("//body[contains(., '{text}')]"));
    }

    pub fn click(&self, text: &str) {
        let element = self.find(&format!("//*[self::a or self::button][contains(., '{text}')]"));
        self.post(&format!("{element}/click"), json!({}));
    }

    pub fn fill(&self, field: &str, text: &str) {
        self.post(
            &format!("{}/value", self.find(&format!("//input[@name='{field}']"))),
            json!({ "text": text }),
        );
    }

    pub fn tab(&self) -> String {
        self.get("window")
    }

    pub fn new_tab(&self) -> String {
        self.post("window/new", json!({ "type": "tab" }))["handle"].as_str().unwrap().to_owned()
    }

    pub fn switch_to(&self, tab: &str) {
        self.post("window", json!({ "handle": tab }));
    }

    /// Saves it in `target/tmp`.
    pub fn screenshot(&self, name: &str) {
        let image =
            base64::engine::general_purpose::STANDARD.decode(self.get("screenshot")).unwrap();
        std::fs::write(format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR")), image).unwrap();
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = agent().delete(&self.session).call();
    }
}
