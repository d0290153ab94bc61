//! Projects, and what each role may do in them.

use crate::fixture::*;

#[tokio::test]
async fn each_role_gets_just_its_pages() -> Outcome {
    let tracker = Tracker::new().await;
    let visitors = [
        tracker.user(OWNER).await?,
        tracker.user(MEMBER).await?,
        tracker.user(GUEST).await?,
        tracker.outsider().await?,
        tracker.stranger(),
    ];
    const LOGIN: u16 = 303;
    for (project, path, expected) in [
        (PRIVATE, "", [200, 200, 200, 404, 404]),
        (PRIVATE, "/issues/1", [200, 200, 200, 404, 404]),
        (PRIVATE, "/issues/2/attachment", [200, 200, 200, 404, 404]),
        (PRIVATE, "/issues/new", [200, 200, 200, 404, 404]),
        (PRIVATE, "/issues/1/edit", [200, 403, 403, 404, 404]),
        (PRIVATE, "/issues/2/edit", [200, 403, 200, 404, 404]),
        (PRIVATE, "/issues/2/delete", [200, 403, 200, 404, 404]),
        (PRIVATE, "/settings", [200, 403, 403, 404, 404]),
        (PRIVATE, "/leave", [200, 403, 403, 404, 404]),
        (PUBLIC, "/issues/14/comments/3/edit", [200, 200, 403, 403, LOGIN]),
        (PUBLIC, "/issues/14/comments/4/delete", [200, 403, 403, 403, LOGIN]),
        (PRIVATE, "/issues/1/comments/3/edit", [410, 410, 410, 404, 404]),
        (PUBLIC, "", [200; 5]),
        (PUBLIC, "/issues/14/attachment", [200; 5]),
        (PUBLIC, "/issues/1/attachment", [404; 5]),
        (PUBLIC, "/issues/99", [404; 5]),
        (PUBLIC, "/issues/new", [200, 200, 200, 200, LOGIN]),
        (PUBLIC, "/issues/13/edit", [200, 200, 403, 403, LOGIN]),
        (PUBLIC, "/settings", [200, 403, 403, 403, LOGIN]),
    ] {
        let mut statuses = Vec::new();
        for browser in &visitors {
            let reply = browser.open(&format!("{project}{path}")).await?;
            let at_login = reply.url().starts_with("/login");
            statuses.push(if at_login { LOGIN } else { reply.status().as_u16() });
        }
        assert_eq!(statuses, expected, "{project}{path}");
    }
    Ok(())
}

#[tokio::test]
async fn to_an_outsider_a_private_project_is_like_a_missing_one() -> Outcome {
    let tracker = Tracker::new().await;
    for browser in [tracker.outsider().await?, tracker.stranger()] {
        assert!(!browser.open("/").await?.html().to_lowercase().contains("skunkworks"));
        let missing = browser.open("/projects/missing").await?;
        assert_eq!(private(&browser, "").await?.text(), missing.text());
    }
    assert_says(&tracker.user(GUEST).await?.open("/").await?, 200, "Skunkworks");
    Ok(())
}

#[tokio::test]
async fn a_new_project_is_private_until_its_owner_opens_it() -> Outcome {
    let tracker = Tracker::new().await;
    let form = tracker.user(GUEST).await?.open("/new").await?.form("Create")?;
    let again = form.fill("slug", "..")?.fill("summary", "Hot water")?.submit().await?;
    assert_error(&again, "Short name", "Use 2 to 30 letters");
    assert_error(&again, "Title", "Write something");

    let form = again.form("Create")?.fill("slug", "teapot")?.fill("title", "Kettle")?;
    let again = form.submit().await?;
    assert_error(&again, "Short name", "taken");
    assert_says(&tracker.user(GUEST).await?.open(&format!("{PUBLIC}/settings")).await?, 403, "");

    let project = again.form("Create")?.fill("slug", "kettle")?.submit().await?;
    assert_says(&project, 200, "Hot water");
    assert_eq!(tracker.stranger().open(project.url()).await?.status(), 404);
    project.click("Settings").await?.form("Save settings")?.tick("public")?.submit().await?;
    assert_says(&tracker.stranger().open(project.url()).await?, 200, "No issues match");
    Ok(())
}

#[tokio::test]
async fn an_owner_adds_someone_by_name() -> Outcome {
    let tracker = Tracker::new().await;
    let (owner, outsider) = (tracker.user(OWNER).await?, tracker.outsider().await?);
    let form = private(&owner, "/settings").await?.form("Add")?.choose("role", ["Owner"])?;
    let again = form.fill("name", "outsidr")?.submit().await?;
    assert_error(&again, "Add someone", "Nobody has that name");
    assert_eq!(again.form("Add")?.values("name")?, ["outsidr"]);

    again.form("Add")?.fill("name", "outsider")?.submit().await?;
    assert_says(&private(&outsider, "/settings").await?, 200, "People");
    Ok(())
}

#[tokio::test]
async fn an_owner_is_asked_before_leaving_and_the_last_cannot() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    for button in ["Leave project", "Stay as a member"] {
        assert_says(&leave_form(&owner, button).await?.submit().await?, 403, "needs an owner");
    }
    assert_eq!(shown_role(&private(&owner, "/settings").await?, OWNER)?, None);

    give_role(&owner, MEMBER, "Owner").await?;
    let question = private(&owner, "/settings").await?.click("Step down or leave").await?;
    assert_says(&question, 200, "only another owner can undo that");
    assert_says(&question.click("Cancel").await?, 200, "You, an owner");
    assert_says(&question.form("Leave project")?.submit().await?, 200, "You have left");
    assert_eq!(private(&owner, "").await?.status(), 404);
    Ok(())
}

#[tokio::test]
async fn each_button_of_the_settings_keeps_all_that_was_typed() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    tracker.outsider().await?;
    let form = private(&owner, "/settings").await?.form("Add")?.fill("summary", "Toast")?;
    let again = form.choose("roles", ["Owner", REMOVED])?.fill("name", "nobody")?.submit().await?;
    assert_error(&again, "Add someone", "Nobody has that name");
    assert_eq!(shown_role(&private(&owner, "/settings").await?, GUEST)?.unwrap(), "Guest");

    let saved = again.form("Add")?.fill("name", "outsider")?.submit().await?;
    assert_says(&saved, 200, "The settings were saved");
    assert_eq!(saved.form("Add")?.values("summary")?, ["Toast"]);
    for (name, role) in [(MEMBER, Some("Owner")), (GUEST, None), ("outsider", Some("Member"))] {
        assert_eq!(shown_role(&saved, name)?.as_deref(), role);
    }
    Ok(())
}
