//! Servers on loopback: the shop example over plain HTTP, and it and other pages in Chromium.

mod agreement;
mod browser;
#[path = "../browser/cases.rs"]
mod cases;
#[path = "../support/child.rs"]
mod child;
mod cookies;
#[path = "../browser/echo.rs"]
mod echo;
#[path = "../support/examples.rs"]
mod examples;
mod head;
mod http;
mod prefetch;
mod process;
#[path = "../serving/survey.rs"]
mod survey;
mod uploads;
#[path = "../support/webdriver.rs"]
mod webdriver;
