//! Typed labels and files, from Chromium.

use tinylinks::File;
use tinylinks::serve::{Key, Server};

use crate::process::Served;
use crate::survey::{Answers, Inbox, survey};
use crate::webdriver::Browser;

#[test]
#[ignore = "needs Chromium and chromedriver"]
fn chromium_ticks_boxes_uploads_files_and_is_told_of_one_that_is_too_large() {
    let inbox = Inbox::default();
    let app = axum::Router::new().route("/", Server::new(Key::generate()).route(survey(&inbox)));
    let (site, browser) = (Served::start(app), Browser::start());
    browser.open(&site.url);
    browser.choose("tags", &[]);
    browser.click("Send");
    browser.sees("Thanks");
    assert_eq!(inbox.take(), [Answers::default()]);

    let photo = File::new("é; name=b.png", "image/png", Vec::from_iter(0..=255).repeat(2000));
    let papers = [
        File::new("notes.txt", "text/plain", "\r\n--\n"),
        File::new("nothing.txt", "text/plain", ""),
    ];
    browser.open(&site.url);
    browser.fill("note", "one\ntwo");
    browser.choose("tags", &["c", "a"]);
    browser.choose("public", &["on"]);
    for (field, file) in [("photo", &photo), ("papers", &papers[0]), ("papers", &papers[1])] {
        browser.attach(field, file.name(), file.bytes());
    }
    browser.click("Send");
    browser.sees("Thanks é; name=b.png image/png 512000");
    let (note, tags) = ("one\r\ntwo".into(), vec!["a".into(), "c".into()]);
    assert_eq!(
        inbox.take(),
        [Answers { note, tags, public: true, photo: Some(photo), papers: papers.into() }]
    );

    browser.open(&site.url);
    browser.attach("photo", "large.png", &vec![0; 32 << 20]);
    browser.click("Send");
    browser.sees("more than this form can take");
    assert_eq!(inbox.take(), []);
}
