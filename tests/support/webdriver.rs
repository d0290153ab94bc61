//! As much of WebDriver as these tests need. `chromedriver` must be on the `PATH`.

#![allow(dead_code, reason = "each application's tests use a part of it")]

use std::process::Command;

use base64::Engine;
use serde_json::{Value, json};

use crate::child::{Process, agent};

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

fn path_of(element: &Value) -> String {
    format!("element/{}", element.as_object().unwrap().values().next().unwrap().as_str().unwrap())
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout.trim_ascii() == b"0")
}

impl Browser {
    pub fn start() -> Browser {
        Browser::with_preferences(json!({}))
    }

    pub fn with_preferences(preferences: Value) -> Browser {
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
        let wanted = json!({ "goog:chromeOptions": { "args": flags, "prefs": preferences }, "timeouts": { "implicit": 20_000 } });
        let session = post(&url, json!({ "capabilities": { "alwaysMatch": wanted } }));
        Browser {
            session: format!("{url}/{}", session["sessionId"].as_str().unwrap()),
            _driver: driver,
        }
    }

    fn post(&self, path: &str, body: Value) -> Value {
        post(&format!("{}/{path}", self.session), body)
    }

    fn value(&self, path: &str) -> Value {
        value_of(agent().get(format!("{}/{path}", self.session)).call())
    }

    fn get(&self, path: &str) -> String {
        self.value(path).as_str().unwrap().to_owned()
    }

    /// Waits for the element, and gives its path.
    fn find(&self, xpath: &str) -> String {
        path_of(&self.post("element", json!({ "using": "xpath", "value": xpath })))
    }

    fn type_into(&self, element: &str, text: &str) {
        self.post(&format!("{element}/value"), json!({ "text": text }));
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

    pub fn hover(&self, link: &str) {
        let element = self.post("element", json!({ "using": "link text", "value": link }));
        let step = json!({ "type": "pointerMove", "origin": element, "x": 0, "y": 0 });
        let mouse = json!({ "type": "pointer", "id": "mouse", "actions": [step] });
        self.post("actions", json!({ "actions": [mouse] }));
    }

    pub fn fill(&self, field: &str, text: &str) {
        let element = self.find(&format!("//*[@name='{field}']"));
        self.post(&format!("{element}/clear"), json!({}));
        self.type_into(&element, text);
    }

    /// Clicks boxes, radio buttons or options, until just these are chosen.
    pub fn choose(&self, field: &str, values: &[&str]) {
        let css = format!("input[name={field}]:not([type=hidden]), [name={field}] option");
        let found = self.post("elements", json!({ "using": "css selector", "value": css }));
        for choice in found.as_array().unwrap().iter().map(path_of) {
            let is_wanted = values.contains(&&*self.get(&format!("{choice}/property/value")));
            if self.value(&format!("{choice}/selected")) != is_wanted {
                self.post(&format!("{choice}/click"), json!({}));
            }
        }
    }

    /// The file is written to `target/tmp` first.
    pub fn attach(&self, field: &str, name: &str, bytes: &[u8]) {
        let path = format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, bytes).unwrap();
        self.type_into(&self.find(&format!("//input[@name='{field}']")), &path);
    }

    /// With the Enter key, so that an image button has no point of a click.
    pub fn press(&self, button: &str) {
        let xpath = format!("//button[.='{button}'] | //input[@*='{button}']");
        self.type_into(&self.find(&xpath), "\u{e007}");
    }

    /// Presses each key in turn, wherever the focus is.
    pub fn keys(&self, keys: &str) {
        let press = |key| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key }));
        let steps: Vec<_> = keys.chars().flat_map(press).collect();
        let keyboard = json!({ "type": "key", "id": "keyboard", "actions": steps });
        self.post("actions", json!({ "actions": [keyboard] }));
    }

    /// Waits for a reply of `text/plain`, which Chromium shows in a `<pre>`.
    pub fn plain_text(&self) -> String {
        self.get(&format!("{}/property/textContent", self.find("//pre")))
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

    /// Sets the size of the page itself, which can be narrower than any window.
    pub fn resize(&self, width: u32, height: u32) {
        let size =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        let command = json!({ "cmd": "Emulation.setDeviceMetricsOverride", "params": size });
        self.post("goog/cdp/execute", command);
    }

    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("execute/sync", json!({ "script": format!("return {expression}"), "args": [] }))
    }

    pub fn waits_for_page(&self, path: &str) {
        let has_come = (0..1000).any(|_| {
            std::thread::sleep(std::time::Duration::from_millis(20));
            self.url().ends_with(path)
        });
        assert!(has_come, "it is at {}, and not at {path}", self.url());
    }

    /// Until `condition` is truthy.
    pub fn waits_for(&self, condition: &str) {
        let script = format!(
            "const test = () => ({condition}) ? arguments[0]() : setTimeout(test, 20); test()"
        );
        self.post("execute/async", json!({ "script": script, "args": [] }));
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
