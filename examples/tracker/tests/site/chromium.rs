//! The tracker in a real browser. It leaves pictures of each page in `target/tmp`.

use std::time::Duration;

use tempfile::TempDir;
use tracker::SAMPLE_PASSWORD;

use crate::fixture::{MEMBER, OWNER};
use crate::outside::Outside;
use crate::process;
use crate::webdriver::Browser;

/// Waits for the text, and then checks that the page fits a phone and a desktop.
fn look(browser: &Browser, text: &str, name: &str) {
    browser.sees(text);
    for (screen, width, height) in [("phone", 375, 900), ("desktop", 1040, 760)] {
        browser.resize(width, height);
        browser.screenshot(&format!("tracker-{name}-{screen}"));
        let overflow =
            "document.documentElement.scrollWidth - document.documentElement.clientWidth";
        assert_eq!(browser.evaluate(overflow), 0, "{name} is too wide for a {screen}");
    }
}

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn chromium_goes_through_the_tracker() {
    let folder = TempDir::new().unwrap();
    let ((_tracker, url), browser) = (process::start(folder.path()), Browser::start());
    browser.open(&format!("{url}/projects/skunkworks"));
    look(&browser, "Not found", "missing");
    browser.click("Log in");
    browser.fill("name", OWNER);
    browser.fill("password", "a guess");
    browser.click("Log in");
    look(&browser, "is wrong", "login");
    browser.fill("password", SAMPLE_PASSWORD);
    browser.click("Log in");
    browser.sees("Two slots or four?");

    browser.click("Tracker");
    look(&browser, "New project", "home");
    browser.click("New project");
    look(&browser, "Short name", "new-project");
    browser.back();
    browser.click("Teapot");
    look(&browser, "Page 1 of 2", "list");
    browser.click("The timer never ends");
    look(&browser, "brew.log", "issue");

    browser.click("New issue");
    browser.fill("body", "It **drips** on the <table>.\n\nEvery time.");
    browser.choose("labels", &["bug", "urgent"]);
    browser.click("Open issue");
    look(&browser, "Write something here.", "new-issue");
    browser.fill("title", "The spout drips");
    browser.attach("upload", "drips.txt", b"drip");
    browser.click("Open issue");
    browser.sees("It drips on the <table>.");
    browser.sees("Attached: drips.txt");
    browser.fill("comment", &"Drip".repeat(40));
    browser.click("Comment");
    look(&browser, "demo-owner commented", "long-word");
    browser.click("Edit");
    look(&browser, "Remove drips.txt", "edit");
    browser.fill("title", "The spout leaks");
    browser.click("Save issue");
    browser.sees("The spout leaks #15");

    browser.click("urgent");
    browser.sees("2 open");
    browser.choose("ticked", &["14", "15"]);
    browser.click("Close ticked");
    look(&browser, "No issues match.", "empty");
    browser.click("3 closed");
    browser.sees("Heats with no water");
    browser.fill("q", "leaks");
    browser.click("Search");
    browser.sees("1 closed");
    assert!(browser.url().ends_with("/projects/teapot?q=leaks&label=urgent&closed=true"));
    browser.click("The spout leaks");
    browser.click("Delete");
    look(&browser, "gone for good", "delete");
    browser.click("Delete for good");
    browser.sees("11 open");

    // A form that stays open in one tab does nothing after a logout in another.
    browser.click("Settings");
    look(&browser, MEMBER, "settings");
    browser.fill("title", "Renamed");
    let first = browser.tab();
    browser.switch_to(&browser.new_tab());
    browser.open(&url);
    browser.click("Log out");
    browser.click("Sign up");
    look(&browser, "Have an account?", "signup");
    browser.open(&format!("{url}/welcome?name=ada"));
    look(&browser, "Your account was made", "welcome");
    browser.switch_to(&first);
    browser.click("Save details");
    look(&browser, "This form no longer works", "stale");
    browser.open(&url);
    browser.sees("Teapot");
}

/// Clicks twice while the lock keeps the first request open, so that Chromium drops that.
async fn double_click(browser: &Browser, outside: &mut Outside) {
    outside.lock().await;
    // The clicks come after the script, since the driver would wait for their page.
    browser.evaluate(
        "[200, 700].forEach(delay => setTimeout(
            () => document.querySelector('button.primary').click(), delay))",
    );
    tokio::time::sleep(Duration::from_secs(2)).await;
    outside.unlock().await;
}

#[tokio::test]
#[ignore = "needs Chromium and chromedriver"]
async fn double_clicks_in_chromium_act_once() {
    let folder = TempDir::new().unwrap();
    let ((_tracker, url), browser) = (process::start(folder.path()), Browser::start());
    let outside = &mut Outside::connect(folder.path()).await;
    browser.open(&format!("{url}/signup?next=/projects/teapot/issues/1"));
    browser.fill("name", "ada");
    browser.fill("password", SAMPLE_PASSWORD);
    double_click(&browser, outside).await;

    // Either request can get the lock first, and only that one has the cookie.
    for _ in (0..600).take_while(|_| browser.url().contains("/signup")) {
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
    if browser.url().contains("/welcome") {
        browser.sees("Your account was made");
        browser.fill("password", SAMPLE_PASSWORD);
        double_click(&browser, outside).await;
    }
    browser.sees("Add a comment");
    browser.fill("comment", "Me too");
    double_click(&browser, outside).await;
    browser.sees("ada commented");
    assert_eq!(outside.count("SELECT count(*) FROM comments WHERE author = 'ada'").await, 1);
}
