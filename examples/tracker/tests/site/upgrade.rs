//! A database that an earlier release made.

use axum::extract::Request;
use axum::http::HeaderValue;
use axum::http::header::COOKIE;
use axum::middleware::map_request;
use tempfile::TempDir;
use tinylinks::serve::browser::Browser;
use tracker::{Database, Settings};

use crate::api::{call, make_token};
use crate::fixture::*;
use crate::outside::Outside;

const SESSION: &str = "tracker=3vsKB4eAO9HWdT-wXckCqg";

#[tokio::test]
async fn it_keeps_its_content_its_passwords_and_its_logins() -> Outcome {
    let folder = TempDir::new().unwrap();
    Outside::connect(folder.path()).await.run(include_str!("upgrade.sql")).await;
    let tracker = Tracker::in_folder(folder, Settings::default()).await;

    let returning = Browser::new(tracker.app.clone().layer(map_request(|mut request: Request| {
        request.headers_mut().insert(COOKIE, HeaderValue::from_static(SESSION));
        async { request }
    })));
    assert_says(&returning.open("/").await?, 200, "ada Log out");

    assert_says(&returning.open("/projects/kettle?q=SEAM&label=bug").await?, 200, "It leaks");

    let token = make_token(&tracker.user("ada").await?, "Robot").await?;
    let closed =
        call(&tracker, Some(&token), r#"PATCH /api/projects/kettle/issues/1 {"status":"Closed"}"#);
    assert_eq!(closed.await?.1["status"], "Closed");

    let issue = tracker.user("ada").await?.open("/projects/kettle/issues/1").await?;
    assert_says(&issue, 200, "It still does.");
    let form = issue.form("Comment")?.fill("comment", "Mended")?;
    form.submit().await?;
    assert_eq!(form.submit().await?.text().matches("Mended").count(), 1);

    let editor = issue.click("Edit or delete").await?.form("Save comment")?;
    assert_says(&editor.fill("comment", "It did.")?.submit().await?, 200, "It did.");
    issue.click("Delete").await?.form("Delete for good")?.submit().await?;
    assert_eq!(tracker.outside().await.count("SELECT count(*) FROM comments").await, 0);
    Ok(())
}

#[tokio::test]
async fn one_that_cannot_be_upgraded_is_left_as_it_was() {
    let folder = TempDir::new().unwrap();
    let settings = Settings { database: folder.path().join(FILE), ..Settings::default() };
    let mut outside = Outside::connect(folder.path()).await;
    outside.run(include_str!("upgrade.sql")).await;
    outside.run("CREATE INDEX logins_by_expiry ON users (name)").await;
    assert!(Database::open(&settings).await.is_err());
    assert_eq!(outside.count("PRAGMA user_version").await, 1);
    assert_eq!(outside.count("SELECT count(*) FROM sqlite_schema WHERE name = 'logins'").await, 0);

    outside.run("PRAGMA user_version = 999").await;
    let error = Database::open(&settings).await.unwrap_err().to_string();
    assert!(error.contains("its schema has version 999"), "{error}");
}
