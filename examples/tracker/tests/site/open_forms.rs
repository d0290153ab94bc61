//! A form that was left open does nothing once the right behind it has gone.

use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::middleware::map_request;
use futures_util::stream;
use tinylinks::serve::browser::{Browser, Form};

use crate::fixture::*;
use crate::outside::Outside;

/// Every form that writes to the private project, filled in. They can be sent in this order.
async fn open_every_form(owner: &Browser) -> Outcome<Vec<Form>> {
    let page = async |path| private(owner, path).await;
    Ok(vec![
        page("/issues/new").await?.form("Open issue")?.fill("title", "Stale")?,
        page("/issues/1").await?.form("Comment")?.fill("comment", "Stale")?,
        page("/issues/1").await?.form("Close issue")?,
        page("/issues/1/edit").await?.form("Save issue")?.fill("title", "Stale")?,
        page("/issues/1/comments/5/edit").await?.form("Save comment")?.fill("comment", "Edited")?,
        page("/issues/1/comments/6/delete").await?.form("Delete for good")?,
        page("").await?.form("Close ticked")?.choose("ticked", ["2"])?,
        page("/issues/2/delete").await?.form("Delete for good")?,
        page("/settings").await?.form("Save settings")?.tick("public")?,
        role_form(owner, GUEST, REMOVED).await?,
        page("/settings").await?.form("Add")?.fill("name", "outsider")?,
        leave_form(owner, "Stay as a member").await?,
    ])
}

/// The private project has a second owner, who has opened every form. The first one watches.
struct Scene {
    watcher: Browser,
    browser: Browser,
    forms: Vec<Form>,
    _tracker: Tracker,
}

impl Scene {
    async fn new() -> Outcome<Scene> {
        let tracker = Tracker::new().await;
        let (watcher, browser) = (tracker.user(OWNER).await?, tracker.user(MEMBER).await?);
        give_role(&watcher, MEMBER, "Owner").await?;
        tracker.outsider().await?;
        let issue = private(&watcher, "/issues/1").await?;
        for text in ["Two", "Four"] {
            issue.form("Comment")?.fill("comment", text)?.submit().await?;
        }
        let forms = open_every_form(&browser).await?;
        Ok(Scene { watcher, browser, forms, _tracker: tracker })
    }

    async fn project(&self) -> Outcome<Vec<String>> {
        let mut state = Vec::new();
        for path in ["", "/issues/1", "/settings"] {
            state.push(private(&self.watcher, path).await?.text());
        }
        state.extend(private(&self.watcher, "/settings").await?.form("Save")?.values("roles")?);
        Ok(state)
    }

    /// For each form, its status and whether it changed the project.
    async fn submit_all(mut self) -> Outcome<Vec<(u16, bool)>> {
        let mut results = Vec::new();
        for form in std::mem::take(&mut self.forms) {
            let before = self.project().await?;
            let status = form.submit().await?.status().as_u16();
            results.push((status, self.project().await? != before));
        }
        Ok(results)
    }
}

#[tokio::test]
async fn each_works_while_nothing_has_changed() -> Outcome {
    assert_eq!(Scene::new().await?.submit_all().await?, [(200, true); 12]);
    Ok(())
}

#[tokio::test]
async fn none_works_after_a_logout() -> Outcome {
    let scene = Scene::new().await?;
    scene.browser.open("/").await?.form("Log out")?.submit().await?;
    assert_eq!(scene.submit_all().await?, [(400, false); 12]);
    Ok(())
}

#[tokio::test]
async fn none_works_under_the_next_login_of_the_same_user() -> Outcome {
    let scene = Scene::new().await?;
    scene.browser.open("/").await?.form("Log out")?.submit().await?;
    log_in(&scene.browser, MEMBER).await?;
    assert_eq!(scene.submit_all().await?, [(400, false); 12]);
    Ok(())
}

#[tokio::test]
async fn none_acts_for_the_next_user_even_one_who_has_the_right() -> Outcome {
    let scene = Scene::new().await?;
    log_in(&scene.browser, OWNER).await?;
    assert_eq!(scene.submit_all().await?, [(400, false); 12]);
    Ok(())
}

#[tokio::test]
async fn none_works_after_a_removal_from_the_project() -> Outcome {
    let scene = Scene::new().await?;
    give_role(&scene.watcher, MEMBER, REMOVED).await?;
    assert_eq!(scene.submit_all().await?, [(404, false); 12]);
    Ok(())
}

#[tokio::test]
async fn only_those_of_a_guest_work_after_a_demotion() -> Outcome {
    let scene = Scene::new().await?;
    give_role(&scene.watcher, MEMBER, "Guest").await?;
    let results = scene.submit_all().await?;
    assert_eq!(results[..2], [(200, true); 2]);
    assert_eq!(results[2..], [(403, false); 10]);
    Ok(())
}

#[tokio::test]
async fn one_whose_body_arrives_after_the_end_of_its_login_does_nothing() -> Outcome {
    let tracker = Tracker::new().await;
    let folder = tracker.folder.path().to_owned();
    let held_back = move |request: Request| {
        let folder = folder.clone();
        let is_deletion = request.method() == "POST" && request.uri().path().ends_with("/delete");
        let late = move |body| async move {
            if is_deletion {
                Outside::connect(&folder).await.run("DELETE FROM logins").await;
            }
            to_bytes(body, usize::MAX).await
        };
        async { request.map(|body| Body::from_stream(stream::once(late(body)))) }
    };
    let guest = Browser::new(tracker.app.clone().layer(map_request(held_back)));
    log_in(&guest, GUEST).await?;
    let form = private(&guest, "/issues/2/delete").await?.form("Delete for good")?;
    assert_says(&form.submit().await?, 404, "log in first");
    assert_says(&private(&tracker.user(GUEST).await?, "").await?, 200, "2 open");
    Ok(())
}
