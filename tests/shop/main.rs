//! Servers on loopback: the shop example over plain HTTP, and it and other pages in Chromium.

mod agreement;
mod browser;
#[path = "../browser/cases.rs"]
mod cases;
#[path = "../support/child.rs"]
mod child;
mod cookies;
#[path = "../support/database.rs"]
mod database;
#[path = "../browser/echo.rs"]
mod echo;
#[path = "../support/examples.rs"]
mod examples;
mod head;
mod http;
mod prefetch;
mod process;
mod settings;
#[path = "../serving/survey.rs"]
mod survey;
mod uploads;
mod visitor;
#[path = "../support/webdriver.rs"]
mod webdriver;
