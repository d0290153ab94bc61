//! Chromium sends what the test browser is held to.

use crate::cases::{CASES, Case, Step};
use crate::process::Served;
use crate::webdriver::Browser;

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn chromium_sends_what_the_test_browser_sends() {
    let browser = Browser::start();
    for Case { html, steps, sent } in CASES {
        let site = Served::start(crate::echo::site(html));
        browser.open(&format!("{}/start?old=1", site.url));
        for step in *steps {
            match *step {
                Step::Fill(name, text) => browser.fill(name, text),
                Step::Tick(name) => browser.choose(name, &["on"]),
                Step::Untick(name) => browser.choose(name, &[]),
                Step::Choose(name, values) => browser.choose(name, values),
                Step::Attach(name, file, bytes) => browser.attach(name, file, bytes),
            }
        }
        browser.press("Go");
        assert_eq!(browser.plain_text(), *sent, "{html}");
    }
}
