//! A tracker with the samples, in a folder of its own.

use std::net::SocketAddr;

use axum::extract::ConnectInfo;
use axum::{Extension, Router};
use tempfile::TempDir;
use tinylinks::serve::browser::{Browser, Error, Form, Reply};
use tracker::{Database, SAMPLE_PASSWORD, Settings};

pub type Outcome<T = ()> = Result<T, Error>;

pub const OWNER: &str = "demo-owner";
pub const MEMBER: &str = "demo-member";
pub const GUEST: &str = "demo-guest";

pub const PUBLIC: &str = "/projects/teapot";
/// Its first issue is by the owner. Its second is by the guest, and has an attachment.
pub const PRIVATE: &str = "/projects/skunkworks";

/// The database, in a tracker's folder.
pub const FILE: &str = "tracker.sqlite";

pub struct Tracker {
    pub app: Router,
    pub folder: TempDir,
}

impl Tracker {
    pub async fn new() -> Tracker {
        Tracker::with(Settings::default()).await
    }

    pub async fn with(settings: Settings) -> Tracker {
        Tracker::in_folder(TempDir::new().unwrap(), settings).await
    }

    pub async fn in_folder(folder: TempDir, settings: Settings) -> Tracker {
        let settings = Settings { database: folder.path().join(FILE), ..settings };
        let database = Database::open(&settings).await.unwrap();
        Tracker { app: tracker::app(&settings, &database), folder }
    }

    pub fn stranger(&self) -> Browser {
        Browser::new(self.app.clone())
    }

    /// No socket is opened: the address is only what the tracker is told.
    pub fn stranger_at(&self, address: &str) -> Browser {
        let peer = ConnectInfo(SocketAddr::new(address.parse().unwrap(), 1));
        Browser::new(self.app.clone().layer(Extension(peer)))
    }

    pub async fn user(&self, name: &str) -> Outcome<Browser> {
        let browser = self.stranger();
        assert_says(&log_in(&browser, name).await?, 200, &format!("{name} Log out"));
        Ok(browser)
    }

    /// A new user, who has no role anywhere.
    pub async fn outsider(&self) -> Outcome<Browser> {
        let browser = self.stranger();
        let reply = enter(&browser, "/signup", "outsider", SAMPLE_PASSWORD).await?;
        assert_says(&reply, 200, "outsider Log out");
        Ok(browser)
    }
}

/// The form to log in or sign up, filled in.
pub async fn entry(browser: &Browser, url: &str, name: &str, password: &str) -> Outcome<Form> {
    browser.open(url).await?.form("")?.fill("name", name)?.fill("password", password)
}

pub async fn enter(browser: &Browser, url: &str, name: &str, password: &str) -> Outcome<Reply> {
    entry(browser, url, name, password).await?.submit().await
}

pub async fn log_in(browser: &Browser, name: &str) -> Outcome<Reply> {
    enter(browser, "/login", name, SAMPLE_PASSWORD).await
}

pub async fn password_form(browser: &Browser, current: &str, new: &str) -> Outcome<Form> {
    let page = browser.open("/").await?.click("Change password").await?;
    page.form("Change password")?.fill("password", current)?.fill("new", new)
}

/// A page of the private project.
pub async fn private(browser: &Browser, path: &str) -> Outcome<Reply> {
    browser.open(&format!("{PRIVATE}{path}")).await
}

pub async fn new_issue(tracker: &Tracker) -> Outcome<Form> {
    private(&tracker.user(GUEST).await?, "/issues/new").await?.form("Open issue")
}

/// The place of a user's row in the settings.
fn role_place(settings: &Reply, name: &str) -> Option<usize> {
    let html = settings.html();
    let mut rows = html.split("aria-label=\"Role of ").skip(1);
    rows.position(|row| row.starts_with(&format!("{name}\"")))
}

pub fn shown_role(settings: &Reply, name: &str) -> Outcome<Option<String>> {
    let roles = settings.form("Save settings")?.values("roles")?;
    Ok(role_place(settings, name).map(|place| roles[place].clone()))
}

/// What is chosen to take someone out of a project.
pub const REMOVED: &str = "";

/// The settings, with a role chosen in one row.
pub fn with_role(settings: &Reply, name: &str, role: &str) -> Outcome<Form> {
    let form = settings.form("Save settings")?;
    let mut roles = form.values("roles")?;
    roles[role_place(settings, name).expect("they have a row")] = role.to_owned();
    form.choose("roles", roles.iter().map(String::as_str))
}

pub async fn role_form(owner: &Browser, name: &str, role: &str) -> Outcome<Form> {
    with_role(&private(owner, "/settings").await?, name, role)
}

pub async fn leave_form(owner: &Browser, button: &str) -> Outcome<Form> {
    private(owner, "/settings").await?.click("Step down or leave").await?.form(button)
}

pub async fn give_role(owner: &Browser, name: &str, role: &str) -> Outcome<Reply> {
    role_form(owner, name, role).await?.submit().await
}

#[track_caller]
pub fn assert_says(reply: &Reply, status: u16, text: &str) {
    let (actual, page) = (reply.status(), reply.text());
    assert!(actual == status && page.contains(text), "not {status} with {text:?}: {actual} {page}");
}

/// The message must stand beside the field with that caption.
#[track_caller]
pub fn assert_error(reply: &Reply, caption: &str, message: &str) {
    assert_says(&reply.within("label", caption).unwrap(), 422, message);
}
