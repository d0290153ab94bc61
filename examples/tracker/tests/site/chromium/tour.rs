//! Each page, at the size of a phone and of a desktop. It leaves their pictures in `target/tmp`.

use tracker::SAMPLE_PASSWORD;

use super::{PHONE, Visit};
use crate::fixture::{MEMBER, OWNER};
use crate::webdriver::Browser;

/// Waits for the text, and then checks that the page fits a phone and a desktop.
fn look(browser: &Browser, text: &str, name: &str) {
    browser.sees(text);
    for (screen, width, height) in [("phone", PHONE.0, 900), ("desktop", 1040, 760)] {
        browser.resize(width, height);
        browser.screenshot(&format!("tracker-{name}-{screen}"));
        let overflow =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        assert_eq!(browser.evaluate(overflow), 0, "{name} is too wide for a {screen}");
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn each_page_works_and_fits() {
    let Visit { browser, url, .. } = &Visit::start();
    browser.open(&format!("{url}/projects/skunkworks"));
    look(browser, "Not found", "missing");
    browser.click("Log in");
    browser.fill("name", OWNER);
    browser.fill("password", "a guess");
    browser.click("Log in");
    look(browser, "is wrong", "login");
    browser.fill("password", SAMPLE_PASSWORD);
    browser.click("Log in");
    browser.sees("Two slots or four?");

    browser.click("Tracker");
    look(browser, "New project", "home");
    browser.click("New project");
    look(browser, "Short name", "new-project");
    browser.back();
    browser.click("Teapot");
    look(browser, "Page 1 of 2", "list");
    browser.click("The timer never ends");
    look(browser, "brew.log", "issue");

    browser.click("New issue");
    browser.fill("body", "It **drips** on the <table>.\n\nEvery time.");
    browser.choose("labels", &["bug", "urgent"]);
    browser.click("Open issue");
    look(browser, "Write something here.", "new-issue");
    browser.fill("title", "The spout drips");
    browser.attach("upload", "drips.txt", b"drip");
    browser.click("Open issue");
    browser.sees("It drips on the <table>.");
    browser.sees("Attached: drips.txt");
    browser.fill("comment", &"Drip".repeat(40));
    browser.click("Comment");
    look(browser, "demo-owner commented", "long-word");
    browser.click("Edit or delete");
    look(browser, "Edit a comment", "edit-comment");
    browser.click("Delete");
    look(browser, "Delete this comment?", "delete-comment");
    browser.click("Delete for good");
    browser.sees("The comment was deleted.");

    // Another tab saves the issue first.
    browser.click("Edit");
    look(browser, "Remove or replace drips.txt", "edit");
    let (first, editor) = (browser.tab(), browser.url());
    browser.switch_to(&browser.new_tab());
    browser.open(&editor);
    browser.fill("title", "The spout dribbles");
    browser.click("Save issue");
    browser.sees("The spout dribbles #15");
    browser.switch_to(&first);
    browser.fill("title", "The spout leaks");
    browser.click("Save issue");
    look(browser, "was edited while you had it open", "conflict");
    browser.click("Save issue");
    browser.sees("The spout leaks #15");

    browser.click("urgent");
    browser.sees("2 open");
    browser.choose("ticked", &["14", "15"]);
    browser.click("Close ticked");
    look(browser, "No open issues match.", "empty");
    browser.click("3 closed");
    browser.sees("Heats with no water");
    browser.fill("q", "leaks");
    browser.click("Search");
    browser.sees("1 closed");
    assert!(browser.url().ends_with("/projects/teapot?q=leaks&label=urgent&closed=true"));
    browser.click("The spout leaks");
    browser.click("Delete");
    look(browser, "gone for good", "delete");
    browser.click("Delete for good");
    browser.sees("11 open");
    browser.open(&editor);
    look(browser, "has been deleted", "deleted");
    browser.click("Tokens");
    browser.fill("name", "Nightly report");
    browser.click("Make token");
    look(browser, "Copy your token now", "tokens");
    browser.click("Change password");
    look(browser, "Current password", "password");
    browser.open(&format!("{url}/projects/teapot/leave"));
    look(browser, "Step down or leave?", "leave");

    // A form that stays open in one tab does nothing after a logout in another.
    browser.click("Settings");
    look(browser, MEMBER, "settings");
    browser.fill("title", "Renamed");
    browser.switch_to(&browser.new_tab());
    browser.open(url);
    browser.click("Log out");
    browser.sees("You have logged out.");
    browser.click("Sign up");
    look(browser, "Have an account?", "signup");
    browser.open(&format!("{url}/welcome?name=ada"));
    look(browser, "Your account was made", "welcome");
    browser.switch_to(&first);
    browser.click("Save settings");
    look(browser, "This form no longer works", "stale");
    browser.open(url);
    browser.sees("Teapot");
}
