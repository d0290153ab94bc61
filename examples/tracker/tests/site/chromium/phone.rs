//! A small screen, and a page that is much longer than it.

use super::{PHONE, Visit, is_in_view, the};
use crate::outside::Outside;

const CONTENT: &str = "
    WITH RECURSIVE n (n) AS (SELECT 1 UNION SELECT n + 1 FROM n WHERE n < 30)
    INSERT INTO comments (project, number, author, body) SELECT 'teapot', 3, 'demo-guest', 'Coffee?' FROM n;
    UPDATE issues SET body = replace('|firmware|temperature|altitude|connection|whistle|outcome
        |-|-|-|-|-|-
        |1.4.2|90 degrees|3000 metres|wireless|quiet|see https://example.com/', '  ', '') WHERE number = 3;
    INSERT INTO users VALUES ('someone-with-a-very-long-name', '');
    INSERT INTO roles VALUES ('teapot', 'someone-with-a-very-long-name', 'Guest')";

#[tokio::test]
#[ignore = "needs Chromium and chromedriver"]
async fn all_can_be_read_and_hit() {
    let Visit { browser, url, folder, .. } = &Visit::as_owner();
    Outside::connect(folder.path()).await.run(CONTENT).await;
    browser.resize(PHONE.0, PHONE.1);
    let measure = |selector, property| {
        browser.evaluate(&format!("{}.{property}", the(selector))).as_u64().unwrap()
    };

    browser.open(&format!("{url}/projects/teapot/issues/3"));
    browser.screenshot("tracker-table");
    assert!(measure("table", "scrollWidth") > measure("table", "clientWidth"));
    assert!(measure("th", "offsetHeight") < 40, "its words are broken");
    assert_eq!(measure("html", "scrollWidth"), measure("html", "clientWidth"));

    // The second time, the page's address has the anchor of a comment.
    for text in ["Tea.", "Only tea."] {
        browser.press("Comment");
        browser.sees("Write something");
        browser.waits_for("document.activeElement.matches('.error')");
        is_in_view(browser, ".error");
        is_in_view(browser, "textarea");
        browser.screenshot("tracker-error-below");
        browser.fill("comment", text);
        browser.press("Comment");
        browser.sees("Your comment was posted.");
        is_in_view(browser, ".done");
        is_in_view(browser, "article:last-of-type");
        browser.screenshot("tracker-done-below");
    }

    browser.open(&format!("{url}/projects/teapot"));
    assert!(measure(".tick", "offsetWidth").min(measure(".tick", "offsetHeight")) >= 44);

    browser.open(&format!("{url}/projects/teapot/settings"));
    browser.fill("name", "nobody");
    browser.press("Add");
    browser.sees("Nobody has that name");
    browser.waits_for("document.activeElement.matches('.error')");
    is_in_view(browser, ".error");
    browser.screenshot("tracker-people");
    assert!(measure(".people li:nth-child(2) .user", "offsetHeight") < 30, "a name is broken");
    assert_eq!(measure("html", "scrollWidth"), measure("html", "clientWidth"));
}
