//! The shop example as a process on loopback: over plain HTTP, and in Chromium.

mod browser;
#[path = "../support/examples.rs"]
mod examples;
mod http;
#[path = "../support/markup.rs"]
mod markup;
mod process;
mod webdriver;
