//! Methods, JSON, headers and files, with and without a server.

#[path = "../support/child.rs"]
mod child;
mod chromium;
mod client;
mod files;
mod headers;
mod json_in;
mod json_out;
mod methods;
mod modules;
mod origins;
mod problems;
mod transactions;
#[path = "../support/webdriver.rs"]
mod webdriver;
