//! The tracker as its users meet it: in the test browser, as a process, and in Chromium.

mod accounts;
#[path = "../../../../tests/support/child.rs"]
mod child;
mod chromium;
mod fixture;
mod issues;
mod open_forms;
mod process;
mod projects;
mod search;
#[path = "../../../../tests/support/webdriver.rs"]
mod webdriver;
