//! A form whose code has changed, in Chromium.

use tempfile::TempDir;
use tracker::SAMPLE_PASSWORD;

use crate::builds::Build;
use crate::fixture::OWNER;
use crate::nginx::Nginx;
use crate::webdriver::Browser;

const TYPED: [(&str, &str); 2] =
    [("title", "The spout drips"), ("body", "On the table.\nEvery time.")];

#[test]
#[ignore = "needs nginx, Chromium and chromedriver, and builds the tracker again"]
fn back_brings_the_typed_text_back_after_a_410() {
    let folder = TempDir::new().unwrap();
    let [old, edited] = [Build::Old, Build::Edited].map(|build| [build.start(folder.path())]);
    let (nginx, browser) = (Nginx::start(&old), Browser::start());
    let new_issue = format!("http://{}/projects/teapot/issues/new", nginx.address);
    let typed =
        |field| browser.evaluate(&format!("document.querySelector('[name={field}]').value"));

    browser.open(&new_issue);
    browser.fill("name", OWNER);
    browser.fill("password", SAMPLE_PASSWORD);
    browser.press("Log in");
    browser.sees("Open issue");
    TYPED.iter().for_each(|(field, text)| browser.fill(field, text));

    nginx.switch_to(&edited);
    browser.click("Open issue");
    browser.sees("go back");
    assert_eq!(
        browser.evaluate("performance.getEntriesByType('navigation')[0].responseStatus"),
        410
    );

    browser.back();
    browser.sees("Open issue");
    TYPED.iter().for_each(|(field, text)| assert_eq!(typed(field), *text));

    // The refused form wrote nothing, so the same text in a new form makes only one issue.
    browser.open(&new_issue);
    TYPED.iter().for_each(|(field, text)| browser.fill(field, text));
    browser.click("Open issue");
    browser.sees("Comment");
    browser.open(&format!("http://{}/projects/teapot", nginx.address));
    let listed = format!("document.body.innerText.split('{}').length - 1", TYPED[0].1);
    assert_eq!(browser.evaluate(&listed), 1);
}
