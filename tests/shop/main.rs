//! Servers on loopback: the shop example over plain HTTP, and it and other pages in Chromium.

mod agreement;
mod back;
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
#[path = "../support/fragments.rs"]
mod fragments;
mod head;
mod http;
mod libraries;
#[path = "../support/nginx.rs"]
mod nginx;
mod npm;
mod prefetch;
mod process;
mod proxied;
mod settings;
#[path = "../serving/survey.rs"]
mod survey;
mod uploads;
mod visitor;
#[path = "../support/webdriver.rs"]
mod webdriver;
