//! The tracker in a real browser.

mod back;
mod double_clicks;
mod keyboard;
mod phone;
mod tour;

use tempfile::TempDir;
use tracker::SAMPLE_PASSWORD;

use crate::child::Process;
use crate::fixture::OWNER;
use crate::process;
use crate::webdriver::Browser;

const PHONE: (u32, u32) = (375, 667);

/// A new tracker, and a new browser.
struct Visit {
    browser: Browser,
    url: String,
    _tracker: Process,
    folder: TempDir,
}

impl Visit {
    fn start() -> Visit {
        let folder = TempDir::new().unwrap();
        let (_tracker, url) = process::start(folder.path());
        Visit { browser: Browser::start(), url, _tracker, folder }
    }

    fn as_owner() -> Visit {
        let visit = Visit::start();
        visit.browser.open(&format!("{}/login", visit.url));
        visit.browser.fill("name", OWNER);
        visit.browser.fill("password", SAMPLE_PASSWORD);
        visit.browser.press("Log in");
        visit.browser.sees("You have logged in.");
        visit
    }
}

/// A script for the first element that has this selector.
fn the(selector: &str) -> String {
    format!("document.querySelector({selector:?})")
}

/// Waits until all of the element is in the window.
fn is_in_view(browser: &Browser, selector: &str) {
    let fits = "(box => box && box.top >= 0 && box.bottom <= innerHeight)";
    browser.waits_for(&format!("{fits}({}?.getBoundingClientRect())", the(selector)));
}
