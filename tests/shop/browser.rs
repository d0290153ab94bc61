//! The shop in a real browser.

use crate::database::{Database, Kind};
use crate::process::{Shop, orders};
use crate::webdriver::Browser;

#[tokio::test]
#[ignore = "needs Chromium and chromedriver"]
async fn chromium_logs_in_fills_a_cart_goes_back_uses_two_tabs_and_buys() {
    let database = Database::new(Kind::Sqlite).await;
    let (shop, browser) = (Shop::start('1', &database), Browser::start());
    browser.open(&shop.url);
    browser.click("Log in");
    browser.fill("user", "ada");
    browser.fill("password", "lovelace");
    browser.screenshot("login");
    browser.click("Log in");
    browser.sees("Log out ada");

    browser.click("Add Tea");
    browser.sees("Check out (1)");
    browser.click("Add Honey");
    browser.sees("Check out (2)");
    browser.screenshot("shelf");
    browser.back();
    browser.sees("Check out (1)");

    // Each tab goes on from the same cart in its own way.
    let (first, with_tea) = (browser.tab(), browser.url());
    browser.switch_to(&browser.new_tab());
    browser.open(&with_tea);
    browser.click("Add Marmalade");
    browser.sees("There is no more Marmalade");
    browser.screenshot("last");
    browser.click("Check out (2)");
    browser.sees("Pay €8.70");
    browser.screenshot("checkout");
    browser.click("Pay");
    browser.sees("Thank you");
    browser.reload();
    browser.sees("Thank you");

    // Back shows the page that it kept. Had the checkout run again, its form would be a new
    // submission, and find no marmalade left.
    browser.back();
    browser.click("Pay");
    browser.sees("Thank you");

    browser.switch_to(&first);
    browser.click("Check out (1)");
    browser.click("Pay €3.50");
    browser.sees("Thank you");
    let order = |items: &str, total| ("ada".to_owned(), items.to_owned(), total);
    assert_eq!(orders(&database).await, [order("Tea, Marmalade", 870), order("Tea", 350)]);

    browser.click("Log out");
    browser.sees("You have logged out");
    browser.open(&with_tea);
    browser.sees("no longer valid");
    browser.click("Start again");
    browser.sees("Log in");
}
