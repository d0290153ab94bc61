//! Chromium drops the first request of a double click, with its cookies.

use std::time::Duration;

use tracker::SAMPLE_PASSWORD;

use super::Visit;
use crate::outside::Outside;
use crate::webdriver::Browser;

/// Clicks twice while the lock keeps the first request open, so that Chromium drops that.
async fn double_click(browser: &Browser, outside: &mut Outside, button: &str) {
    outside.lock().await;
    // The clicks come after the script, since the driver would wait for their page.
    browser.evaluate(&format!(
        "[200, 700].forEach(delay => setTimeout(
            () => document.querySelector('{button}').click(), delay))",
    ));
    tokio::time::sleep(Duration::from_secs(2)).await;
    outside.unlock().await;
}

#[tokio::test]
#[ignore = "needs Chromium and chromedriver"]
async fn each_acts_once() {
    let Visit { browser, url, folder, .. } = &Visit::start();
    let outside = &mut Outside::connect(folder.path()).await;
    browser.open(&format!("{url}/signup?next=/projects/teapot/issues/1"));
    browser.fill("name", "ada");
    browser.fill("password", SAMPLE_PASSWORD);
    double_click(browser, outside, "button.primary").await;

    // Either request can get the lock first, and only that one has the cookie.
    for _ in (0..600).take_while(|_| browser.url().contains("/signup")) {
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
    if browser.url().contains("/welcome") {
        browser.sees("Your account was made");
        browser.fill("password", SAMPLE_PASSWORD);
        double_click(browser, outside, "button.primary").await;
    }
    browser.sees("Add a comment");
    browser.fill("comment", "Me too");
    double_click(browser, outside, "button.primary").await;
    browser.sees("ada commented");
    assert_eq!(outside.count("SELECT count(*) FROM comments WHERE author = 'ada'").await, 1);
    double_click(browser, outside, "header button").await;
    browser.sees("You have logged out.");
}
