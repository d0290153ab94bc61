//! A database that an earlier release made.

use axum::extract::Request;
use axum::http::HeaderValue;
use axum::http::header::COOKIE;
use axum::middleware::map_request;
use tempfile::TempDir;
use tinylinks::serve::browser::Browser;
use tracker::Settings;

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

    let issue = tracker.user("ada").await?.open("/projects/kettle/issues/1").await?;
    assert_says(&issue, 200, "It still does.");
    let form = issue.form("Comment")?.fill("comment", "Mended")?;
    form.submit().await?;
    assert_eq!(form.submit().await?.text().matches("Mended").count(), 1);
    Ok(())
}
