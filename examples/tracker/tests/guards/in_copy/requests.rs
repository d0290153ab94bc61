//! Makes each request as each user, with every guard, and again without each guard that it reached.
//!
//! What was refused must still be refused, and change nothing. It prints each guard whose loss stops a request.

use std::collections::BTreeSet;

use sqlx::{Connection, SqliteConnection};
use tempfile::TempDir;
use tinylinks::Request;
use tinylinks::serve::browser::{Browser, Form, Reply};
use unchecked_tracker::switch::{OUT, REACHED};
use unchecked_tracker::{Database, SAMPLE_ACCOUNTS, SAMPLE_PASSWORD, Settings, app};

type Fields = &'static [(&'static str, &'static str)];

/// Each page, with the text of a form on it and what is typed there. `~` is the private project.
const REQUESTS: &[(&str, &str, Fields)] = &[
    ("/", "Log out", &[]),
    ("/login", "Log in", &[("name", "demo-owner"), ("password", SAMPLE_PASSWORD)]),
    ("/login", "Log in", &[("name", "demo-owner"), ("password", "a wrong one")]),
    ("/signup", "Sign up", &[("name", "ada"), ("password", "a new password")]),
    ("/signup", "Sign up", &[("name", "demo-owner"), ("password", "a new password")]),
    ("/password", "Change", &[("name", "demo-owner"), ("password", SAMPLE_PASSWORD), ("new", "a new password")]),
    ("/password", "Change", &[("name", "demo-owner"), ("password", "a wrong one"), ("new", "a new password")]),
    ("/new", "Create project", &[("slug", "tea"), ("title", "Tea")]),
    ("~", "Close ticked", &[("ticked", "1")]),
    ("~/issues/1", "Comment", &[("comment", "Yes")]),
    ("~/issues/1", "Close issue", &[]),
    ("~/issues/2/attachment", "none", &[]),
    ("~/issues/new", "Open issue", &[("title", "Tea")]),
    ("~/issues/1/edit", "Save issue", &[("title", "Tea")]),
    ("~/issues/1/delete", "Delete for good", &[]),
    ("~/issues/1/comments/5/edit", "Save comment", &[("comment", "Tea")]),
    ("~/issues/1/comments/5/delete", "Delete for good", &[]),
    ("~/settings", "Save settings", &[("title", "Tea")]),
    ("~/settings", "Save settings", &[("roles", "Guest")]),
    ("~/leave", "Leave project", &[]),
    ("/tokens", "Make token", &[("name", "Tea")]),
    ("/tokens", "Revoke", &[]),
];

const API_REQUESTS: [&str; 4] = [
    "GET /api~/issues",
    "GET /api~/issues/1",
    r#"POST /api~/issues {"title":"Tea"}"#,
    r#"PATCH /api~/issues/1 {"status":"Closed"}"#,
];

/// What the samples lack. The second owner lets the first leave.
const EXTRAS: &str = "INSERT INTO comments (project, number, author, body) VALUES ('skunkworks', 1, 'demo-owner', 'Two');
    INSERT INTO users VALUES ('other', ''); INSERT INTO roles VALUES ('skunkworks', 'other', 'Owner')";

const NOTHING: &str = "SELECT 1";
const REMOVAL: &str = "DELETE FROM roles";
/// What may happen just before a request, and so after its form was shown.
const CHANGES: [&str; 3] = [NOTHING, "UPDATE roles SET role = 'Guest'", REMOVAL];

const CONTENT: &str = "SELECT json_array(
    (SELECT group_concat(slug || title || public) FROM projects),
    (SELECT group_concat(project || user || role) FROM roles),
    (SELECT group_concat(title || status) FROM issues),
    (SELECT group_concat(password_hash) FROM users),
    (SELECT group_concat(id) FROM api_tokens),
    (SELECT group_concat(body) FROM comments))";

#[derive(Clone, Copy, Debug)]
struct Scene {
    user: Option<&'static str>,
    page: &'static str,
    /// With none, the request is for the page itself.
    form: Option<(&'static str, Fields)>,
    change: &'static str,
}

/// A new tracker, with the scene played up to its request.
struct Stage {
    browser: Browser,
    /// That for the page, or for the API.
    request: Request,
    form: Option<Form>,
    db: SqliteConnection,
    _folder: TempDir,
}

impl Stage {
    /// `None` if this user is not shown the form.
    async fn of(scene: Scene) -> Option<Stage> {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("tracker.sqlite");
        let settings = Settings { database: file.clone(), ..Settings::default() };
        let browser = Browser::new(app(&settings, &Database::open(&settings).await.unwrap()));
        let mut db = SqliteConnection::connect(file.to_str().unwrap()).await.unwrap();
        sqlx::raw_sql(EXTRAS).execute(&mut db).await.unwrap();
        if let Some(name) = scene.user {
            let form = browser.open("/login").await.unwrap().form("Log in").unwrap();
            form.forge("name", [name]).forge("password", [SAMPLE_PASSWORD]).submit().await.unwrap();
        }
        let (url, mut form) = (scene.page.replace('~', "/projects/skunkworks"), None);
        let mut request = Request::from(&*url);
        if scene.user.is_some() && (url.contains("/api/") || url == "/tokens") {
            let form = browser.open("/tokens").await.unwrap().form("Make token").unwrap();
            let page = form.forge("name", ["Test"]).submit().await.unwrap().text();
            let token = page.split(' ').find(|word| word.starts_with("tracker_")).unwrap();
            request = request.with_header("Authorization", &format!("Bearer {token}"));
        }
        if let Some((text, fields)) = scene.form {
            let shown = browser.open(&url).await.unwrap().form(text).ok()?;
            form = Some(fields.iter().fold(shown, |form, &(name, text)| form.forge(name, [text])));
        }
        sqlx::raw_sql(scene.change).execute(&mut db).await.unwrap();
        Some(Stage { browser, request, form, db, _folder: folder })
    }

    /// With whether the tracker's content is as it was.
    async fn request(&mut self, without: Option<usize>) -> (Reply, bool) {
        let before: String = sqlx::query_scalar(CONTENT).fetch_one(&mut self.db).await.unwrap();
        *OUT.lock().unwrap() = without;
        let reply = match &self.form {
            Some(form) => form.submit().await,
            None => self.browser.request(self.request.clone()).await,
        };
        *OUT.lock().unwrap() = None;
        let after: String = sqlx::query_scalar(CONTENT).fetch_one(&mut self.db).await.unwrap();
        (reply.unwrap(), before == after)
    }
}

fn is_refusal(reply: &Reply) -> bool {
    reply.status().as_u16() >= 400 || reply.url().contains("/login?next=")
}

fn scenes() -> Vec<Scene> {
    let mut scenes = Vec::new();
    for user in SAMPLE_ACCOUNTS.map(Some).into_iter().chain([None]) {
        for page in BTreeSet::from_iter(REQUESTS.iter().map(|request| request.0).chain(API_REQUESTS)) {
            scenes.extend([NOTHING, REMOVAL].map(|change| Scene {
                user,
                page,
                form: None,
                change,
            }));
        }
        for &(page, text, fields) in REQUESTS {
            let changes = if page.starts_with('~') { &CHANGES[..] } else { &CHANGES[..1] };
            let form = Some((text, fields));
            scenes.extend(changes.iter().map(|&change| Scene { user, page, form, change }));
        }
    }
    scenes
}

#[tokio::main(flavor = "current_thread")]
async fn main() {
    let (mut stopped, mut refusals) = (BTreeSet::new(), 0);
    for scene in scenes() {
        let Some(mut stage) = Stage::of(scene).await else { continue };
        REACHED.lock().unwrap().clear();
        let (reply, _) = stage.request(None).await;
        assert!(!reply.status().is_server_error(), "{scene:?}");
        let (was_refused, reached) = (is_refusal(&reply), REACHED.lock().unwrap().clone());
        refusals += usize::from(was_refused);
        for guard in reached {
            if !was_refused && stopped.contains(&guard) {
                continue;
            } else if !was_refused {
                stage = Stage::of(scene).await.unwrap();
            }
            let (reply, is_unchanged) = stage.request(Some(guard)).await;
            let is_refused = is_refusal(&reply) && is_unchanged;
            // Whoever may read the project gains no right by seeing one more of its pages.
            let is_get = scene.form.is_none() && stage.request.method() == "GET";
            let only_reads = is_get && scene.user.is_some() && scene.change == NOTHING;
            assert!(
                is_refused || !was_refused || only_reads,
                "without guard {guard}, {scene:?} gets in"
            );
            if reply.status() == 500 && stopped.insert(guard) {
                println!("{guard}");
            }
        }
    }
    assert!(refusals > 30, "{refusals}");
}
