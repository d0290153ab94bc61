//! The tracker as its users meet it: in the test browser, as a process, and in Chromium.

mod accounts;
mod api;
mod bounds;
#[path = "../../../../tests/support/child.rs"]
mod child;
mod chromium;
mod comments;
mod conflicts;
mod contention;
mod double_clicks;
mod failures;
mod fixture;
mod issues;
mod markdown;
mod open_forms;
mod outside;
mod process;
mod projects;
mod search;
mod throttle;
mod upgrade;
#[path = "../../../../tests/support/webdriver.rs"]
mod webdriver;
