//! What Back shows.

use super::{Visit, the};
use crate::webdriver::Browser;

fn value_of(field: &str) -> String {
    format!("{}?.value", the(&format!("[name={field}]")))
}

/// Chromium puts back what was typed or ticked only after the page has loaded.
fn go_back(browser: &Browser) {
    browser.back();
    browser.waits_for("document.readyState == 'complete'");
    browser.evaluate("new Promise(done => setTimeout(done, 300))");
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn the_controls_agree_with_the_page() {
    let Visit { browser, url, .. } = &Visit::as_owner();
    browser.open(&format!("{url}/projects/teapot"));
    browser.choose("ticked", &["14", "13", "12"]);
    browser.click("Close ticked");
    browser.sees("You closed 3 issues.");
    go_back(browser);
    let ticked = "document.querySelectorAll('input:checked').length";
    assert_eq!(browser.evaluate(ticked), 0);

    browser.open(&format!("{url}/projects/teapot?page=1"));
    browser.fill("q", "lid");
    browser.choose("label", &["bug"]);
    browser.click("Search");
    browser.sees("1 open");
    go_back(browser);
    browser.sees("9 open");
    assert_eq!(browser.evaluate(&format!("{} + {}", value_of("q"), value_of("label"))), "");

    // The first comment leads to another address, and the second to the same one.
    browser.open(&format!("{url}/projects/teapot/issues/3"));
    for text in ["Not even decaf?", "Nor cocoa?"] {
        browser.fill("comment", text);
        browser.press("Comment");
        browser.sees(text);
        browser.reload();
        go_back(browser);
        assert_eq!(browser.evaluate(&value_of("comment")), "", "{text}");
        browser.evaluate("history.forward()");
        browser.sees(text);
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn a_refused_form_has_its_text_and_a_logout_leaves_nothing() {
    let Visit { browser, url, .. } = &Visit::as_owner();
    let (first, issue) = (browser.tab(), format!("{url}/projects/skunkworks/issues/2"));
    browser.open(&issue);
    browser.fill("comment", "Too late");
    browser.switch_to(&browser.new_tab());
    browser.open(&format!("{issue}/delete"));
    browser.click("Delete for good");
    browser.sees("Issue #2 was deleted.");
    browser.switch_to(&first);
    browser.press("Comment");
    browser.sees("go back to copy it");
    go_back(browser);
    assert_eq!(browser.evaluate(&value_of("comment")), "Too late");

    browser.click("Skunkworks");
    browser.click("Two slots or four?");
    browser.fill("comment", "Unsent");
    browser.click("Log out");
    browser.sees("You have logged out.");
    for _ in 0..3 {
        go_back(browser);
        browser.sees("If it is yours to see");
        assert!(browser.evaluate(&value_of("comment")).is_null());
    }
}
