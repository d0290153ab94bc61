//! Fragments in Chromium, with the real htmx and Turbo.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use crate::fragments::{World, site};
use crate::npm::{HTMX_2, HTMX_4, TURBO, script};
use crate::process::Served;
use crate::webdriver::Browser;

struct Scene {
    browser: Browser,
    world: Arc<World>,
    site: Served,
}

impl Scene {
    fn new(library: &str) -> Scene {
        let world = Arc::default();
        let app = site(&world, |server| server).route("/script", script(&[library]));
        Scene { site: Served::start(app), browser: Browser::start(), world }
    }

    fn board(&self) -> String {
        format!("{}/board", self.site.url)
    }

    /// The mark on the window shows that no page has been loaded since.
    fn open_board(&self) {
        self.browser.open(&self.board());
        self.browser.evaluate("window.isKept = true");
    }

    fn show_notes(&self) {
        self.open_board();
        self.browser.click("Show");
        self.sees("Notes: 1");
    }

    /// htmx wires a fragment up a moment after it has put it in.
    fn sees(&self, text: &str) {
        self.browser.sees(text);
        self.browser
            .waits_for("!document.querySelector('.htmx-settling, .htmx-added, [aria-busy]')");
    }

    fn add(&self, note: &str) {
        self.browser.fill("note", note);
        self.browser.click("Add");
    }

    #[track_caller]
    fn assert_on_board(&self) {
        assert_eq!(self.browser.url(), self.board());
        assert_eq!(self.browser.evaluate("window.isKept"), true);
    }

    /// `send` is done twice, to see that one click closes all notices.
    fn assert_notice_keeps(&self, field: &str, send: impl Fn()) {
        self.world.expire_tokens();
        for count in 1..=2 {
            send();
            let notices = "document.querySelectorAll('.tinylinks-notice')";
            self.browser.waits_for(&format!("{notices}.length == {count}"));
        }
        let text = || self.browser.evaluate("document.body.innerText").to_string();
        assert_eq!(text().matches("has expired").count(), 1, "{}", text());
        assert_eq!(
            self.browser.evaluate(&format!("document.querySelector('[name={field}]').value")),
            "kept"
        );
        self.browser.click("×");
        assert!(!text().contains("has expired"));
        self.assert_on_board();
    }

    fn goes_through_a_fragment(&self, link: &str, after_link: &str) {
        self.show_notes();
        self.browser.attach("photo", "photo.txt", b"bytes");
        self.add("tea");
        self.sees("Notes: 2, last: tea");
        self.browser.click(link);
        self.sees(after_link);
        self.add("milk");
        self.sees("last: milk");
        self.assert_on_board();
        self.assert_notice_keeps("note", || {
            self.browser.fill("note", "kept");
            self.browser.press("Add");
        });

        self.open_board();
        self.browser.click("Upload");
        self.browser.waits_for_page("/upload");
        assert_eq!(self.browser.evaluate("window.ran ?? false"), false);

        self.show_notes();
        self.world.is_logged_out.store(true, Relaxed);
        self.add("sugar");
        self.browser.waits_for_page("/login");
        self.browser.sees("Log in");
        assert_eq!(self.browser.evaluate("document.body.innerText"), "Log in");
    }
}

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn htmx_goes_through_a_fragment() {
    for library in [HTMX_2, HTMX_4] {
        let scene = Scene::new(library);
        scene.goes_through_a_fragment("Ten more", "Notes: 12");
        scene.open_board();
        scene.browser.click("Leave");
        scene.browser.waits_for_page("/login");
    }
}

#[test]
#[ignore = "needs Chromium, chromedriver and npm"]
fn turbo_goes_through_a_frame() {
    let scene = Scene::new(TURBO);
    scene.open_board();
    let rename = || {
        scene.browser.fill("title", "kept");
        scene.browser.press("Rename");
    };
    scene.assert_notice_keeps("title", rename);
    scene.open_board();
    rename();
    scene.browser.sees("Renamed kept");
    assert_eq!(scene.browser.evaluate("window.isKept"), true);

    scene.goes_through_a_fragment("Clear", "Notes: 0");
}
