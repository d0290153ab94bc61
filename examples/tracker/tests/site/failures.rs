//! When the database fails, the page says what to do, and the log says why.

use std::fs;

use tempfile::TempDir;
use tinylinks::serve::browser::Browser;
use tracker::SAMPLE_PASSWORD;

use crate::child::Process;
use crate::fixture::*;
use crate::outside::Outside;
use crate::process::{command, split_between};

struct Scene {
    browser: Browser,
    outside: Outside,
    _process: Process,
    folder: TempDir,
}

impl Scene {
    async fn new() -> Scene {
        let folder = TempDir::new().unwrap();
        let log = fs::File::create(folder.path().join("log")).unwrap();
        let mut command = command(folder.path());
        let (_process, url) =
            Process::start(command.env("RUST_LOG", "info").stderr(log), "listening on ");
        let outside = Outside::connect(folder.path()).await;
        Scene { browser: split_between(url.clone(), url), outside, _process, folder }
    }

    #[track_caller]
    fn assert_logged(&self, cause: &str) {
        let log = fs::read_to_string(self.folder.path().join("log")).unwrap();
        assert!(log.contains(cause), "{log}");
    }
}

#[tokio::test]
async fn a_form_that_never_gets_the_lock_can_be_sent_again() -> Outcome {
    let mut scene = Scene::new().await;
    log_in(&scene.browser, GUEST).await?;
    let issue = private(&scene.browser, "/issues/1").await?;
    let form = issue.form("Comment")?.fill("comment", "Patience")?;

    scene.outside.lock().await;
    assert_says(&form.submit().await?, 503, "Nothing was changed. Wait a moment, and reload");
    scene.assert_logged("database is locked");
    scene.assert_logged("route=\"/projects/{project}/issues/{number}\" sealed=\"form ");
    scene.assert_logged("status=503}");

    scene.outside.unlock().await;
    assert_eq!(form.submit().await?.text().matches("Patience").count(), 1);
    Ok(())
}

#[tokio::test]
async fn an_edit_that_fails_half_way_changes_nothing() -> Outcome {
    let mut scene = Scene::new().await;
    log_in(&scene.browser, GUEST).await?;
    let fail = "CREATE TRIGGER fail BEFORE DELETE ON attachments
        BEGIN SELECT RAISE(ABORT, 'it is stuck'); END";
    scene.outside.run(fail).await;

    let form = private(&scene.browser, "/issues/2/edit").await?.form("Save issue")?;
    let reply = form.fill("title", "Half")?.tick("detach")?.submit().await?;
    assert_says(&reply, 500, "Something went wrong");
    scene.assert_logged("it is stuck");
    assert_says(&private(&scene.browser, "/issues/2").await?, 200, "launches its toast #2");
    Ok(())
}

#[tokio::test]
async fn a_sign_up_whose_login_is_not_saved_makes_no_account() -> Outcome {
    let mut scene = Scene::new().await;
    let fail = "CREATE TRIGGER fail BEFORE INSERT ON logins
        BEGIN SELECT RAISE(ABORT, 'no room for logins'); END";
    scene.outside.run(fail).await;
    let form = entry(&scene.browser, "/signup", "ada", SAMPLE_PASSWORD).await?;
    assert_says(&form.submit().await?, 500, "Nothing was changed");
    scene.assert_logged("no room for logins");

    scene.outside.run("DROP TRIGGER fail").await;
    assert_says(&form.submit().await?, 200, "ada Log out");
    Ok(())
}

#[tokio::test]
async fn a_login_that_cannot_be_read_is_not_lost() -> Outcome {
    let mut scene = Scene::new().await;
    log_in(&scene.browser, GUEST).await?;
    scene.outside.run("ALTER TABLE logins RENAME TO away").await;
    assert_says(&scene.browser.open("/").await?, 503, "Wait a moment, and reload");
    scene.assert_logged("no such table: logins");

    scene.outside.run("ALTER TABLE away RENAME TO logins").await;
    assert_says(&scene.browser.open("/").await?, 200, "demo-guest Log out");
    Ok(())
}
