//! The tracker behind nginx, while an edited build takes its place.

#![cfg(unix)]

mod back;
mod builds;
#[path = "../../../../tests/support/child.rs"]
mod child;
#[path = "../guards/finder.rs"]
#[expect(dead_code, reason = "only its files are read here")]
mod finder;
#[path = "../site/fixture.rs"]
#[expect(dead_code, reason = "only its logins are used here")]
mod fixture;
#[path = "../../../../tests/support/nginx.rs"]
mod nginx;
mod rolling;
#[path = "../../../../tests/support/webdriver.rs"]
mod webdriver;
