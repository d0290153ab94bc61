//! The tracker with no mouse.

use tracker::SAMPLE_PASSWORD;

use super::Visit;
use crate::fixture::OWNER;
use crate::webdriver::Browser;

const TAB: &str = "\u{e004}";
const ENTER: &str = "\u{e007}";

/// The text of what has the focus, or else its label.
fn focus(browser: &Browser) -> String {
    let name =
        "(it => it.ariaLabel ?? it.labels?.[0]?.innerText ?? it.innerText)(document.activeElement)";
    browser.evaluate(name).as_str().unwrap().to_owned()
}

/// Each stop on the way must have a name, and show that it has the focus.
fn tab_to(browser: &Browser, name: &str) {
    // Chromium drops the keys that come before a page's first frame.
    browser
        .evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
    for presses in 1..40 {
        browser.keys(TAB);
        let stop = focus(browser);
        let outline = browser.evaluate("getComputedStyle(document.activeElement).outlineStyle");
        assert!(
            !stop.is_empty() && outline == "solid",
            "stop {presses} on the way to {name} has the outline {outline}: {stop:?}"
        );
        if stop.starts_with(name) {
            return;
        }
    }
    panic!("Tab never reaches {name}");
}

fn press(browser: &Browser, name: &str, then_sees: &str) {
    tab_to(browser, name);
    browser.keys(ENTER);
    browser.sees(then_sees);
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_day_of_work_needs_no_mouse() {
    let Visit { browser, url, .. } = &Visit::start();
    browser.open(&format!("{url}/login"));
    browser.waits_for("document.activeElement.name == 'name'");
    browser.keys(&format!("{OWNER}{TAB}a guess{ENTER}"));
    browser.sees("is wrong");
    browser.waits_for("document.activeElement.matches('.error')");
    browser.keys(&format!("{TAB}{SAMPLE_PASSWORD}{ENTER}"));
    browser.sees("You have logged in.");

    tab_to(browser, "Skip to content");
    browser.screenshot("tracker-skip");
    browser.keys(&format!("{ENTER}{TAB}"));
    assert_eq!(focus(browser), "New project");
    press(browser, "Teapot", "12 open");
    tab_to(browser, "Close ticked");
    tab_to(browser, "Tick The timer");
    browser.keys(&format!(" {ENTER}"));
    browser.sees("You closed 1 issue.");

    press(browser, "New issue", "Attachment");
    press(browser, "Open issue", "Write something here.");
    browser.waits_for("document.activeElement.matches('.error')");
    browser.keys(&format!("{TAB}It drips{ENTER}"));
    browser.sees("It drips #15");
    tab_to(browser, "Add a comment");
    browser.keys("Mended");
    press(browser, "Close issue", "Your comment was posted. The issue was closed.");

    browser.open(&format!("{url}/projects/teapot/settings"));
    tab_to(browser, "Role of demo-member");
    browser.keys("Remove");
    press(browser, "Save settings", "The settings were saved.");
    assert_eq!(browser.evaluate("document.querySelectorAll('[name=roles]').length"), 0);
    press(browser, "Log out", "You have logged out.");
}
