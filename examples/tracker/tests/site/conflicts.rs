//! A form that was left open undoes nothing that has been done since.

use tinylinks::File;

use crate::fixture::*;

#[tokio::test]
async fn the_second_edit_of_an_issue_is_told_and_keeps_its_text() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let form = private(&guest, "/issues/2/edit").await?.form("Save issue")?;
    let first = form.clone().fill("title", "First title")?.fill("body", "First text")?;
    first.choose("labels", ["bug", "docs"])?.submit().await?;

    let told = form.fill("body", "Second text")?.choose("labels", ["urgent"])?.submit().await?;
    assert_says(&told.within(".conflict", "was edited while you had it open")?, 409, "First text");
    assert_says(&private(&guest, "/issues/2").await?, 200, "First text");
    let form = told.form("Save issue")?;
    assert_eq!(form.values("title")?, ["First title"]);
    assert_eq!(form.values("body")?, ["Second text"]);
    assert_eq!(form.values("labels")?, ["docs", "urgent"]);
    assert_says(&form.submit().await?, 200, "Second text");
    Ok(())
}

#[tokio::test]
async fn so_is_the_second_edit_of_a_comment() -> Outcome {
    let tracker = Tracker::new().await;
    let editor =
        tracker.user(OWNER).await?.open(&format!("{PUBLIC}/issues/3/comments/1/edit")).await?;
    editor.form("Save comment")?.fill("comment", "First text")?.submit().await?;
    let told = editor.form("Save comment")?.fill("comment", "Second text")?.submit().await?;
    assert_says(&told.within(".conflict", "was edited")?, 409, "First text");
    assert_says(&told.form("Save comment")?.submit().await?, 200, "Second text");
    Ok(())
}

#[tokio::test]
async fn an_old_tick_removes_no_newer_attachment_even_of_the_same_name() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let remove = private(&guest, "/issues/2/edit").await?.form("Save issue")?.tick("detach")?;
    remove.clone().attach("upload", File::new("heights.csv", "text/csv", "new"))?.submit().await?;

    let told = remove.submit().await?;
    assert_says(&told, 409, "was edited");
    let issue = told.form("Save issue")?.submit().await?;
    assert_eq!(issue.click("heights.csv").await?.bytes(), b"new");
    Ok(())
}

#[tokio::test]
async fn an_old_confirmation_deletes_nothing_that_it_did_not_show() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    let form = async |path: &str, button| {
        owner.open(&format!("{PUBLIC}/issues/{path}")).await?.form(button)
    };
    for (deletion, change, button, field) in [
        ("3/comments/1/delete", "3/comments/1/edit", "Save comment", "comment"),
        ("3/delete", "3", "Comment", "comment"),
        ("4/delete", "4/edit", "Save issue", "body"),
    ] {
        let old = form(deletion, "Delete for good").await?;
        form(change, button).await?.fill(field, "Worth keeping")?.submit().await?;
        let asked_again = old.submit().await?;
        assert_says(&asked_again, 409, "It has changed since you were asked");
        assert_says(&asked_again.click("Cancel").await?, 200, "Worth keeping");
        assert_says(&asked_again.form("Delete for good")?.submit().await?, 200, "was deleted");
    }
    Ok(())
}

#[tokio::test]
async fn old_settings_save_only_what_was_changed_in_them() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    let old = owner.open(&format!("{PUBLIC}/settings")).await?;
    with_role(&old, MEMBER, "Guest")?.untick("public")?.fill("title", "First")?.submit().await?;

    let saved = old.form("Save settings")?.fill("summary", "A secret")?.submit().await?;
    assert_says(&saved, 200, "First Private A secret");
    assert_eq!(shown_role(&saved, MEMBER)?.unwrap(), "Guest");
    assert_eq!(tracker.stranger().open(PUBLIC).await?.status(), 404);

    let told = old.form("Save settings")?.fill("title", "Second")?.submit().await?;
    assert_says(&told.within("label", "Title")?, 409, "changed to “First”");
    assert_says(&told.form("Save settings")?.submit().await?, 200, "Second Private A secret");
    Ok(())
}

#[tokio::test]
async fn an_old_row_changes_no_role_that_has_changed_since() -> Outcome {
    for (since, wanted) in [(REMOVED, "Member"), ("Owner", REMOVED), ("Owner", "Member")] {
        let tracker = Tracker::new().await;
        let owner = tracker.user(OWNER).await?;
        let old = role_form(&owner, GUEST, wanted).await?.fill("summary", "Toast")?;
        give_role(&owner, GUEST, since).await?;

        let told = old.submit().await?;
        assert_says(&told, 409, "The role of demo-guest has been changed");
        let saved = told.form("Save settings")?.submit().await?;
        assert_says(&saved, 200, "Private Toast");
        assert_eq!(shown_role(&saved, GUEST)?.unwrap_or_default(), since);
    }
    Ok(())
}

#[tokio::test]
async fn adding_someone_who_has_a_role_changes_nothing() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    let settings = give_role(&owner, MEMBER, "Owner").await?;
    for name in [MEMBER, OWNER] {
        let form = settings.form("Add")?.fill("name", name)?.choose("role", ["Guest"])?;
        assert_error(&form.submit().await?, "Add someone", "already have a role");
    }
    assert_eq!(shown_role(&private(&owner, "/settings").await?, MEMBER)?.unwrap(), "Owner");
    Ok(())
}

#[tokio::test]
async fn each_page_and_form_of_a_deleted_issue_says_that_it_was_deleted() -> Outcome {
    let tracker = Tracker::new().await;
    let (guest, mut forms) = (tracker.user(GUEST).await?, Vec::new());
    private(&guest, "/issues/2").await?.form("Comment")?.fill("comment", "Tea")?.submit().await?;
    let pages = [
        ("/issues/2", "Comment"),
        ("/issues/2", "Close issue"),
        ("/issues/2/edit", "Save issue"),
        ("/issues/2/delete", "Delete for good"),
        ("/issues/2/comments/5/edit", "Save comment"),
        ("/issues/2/comments/5/delete", "Delete for good"),
    ];
    for (path, button) in pages {
        forms.push(private(&guest, path).await?.form(button)?);
    }
    private(&tracker.user(OWNER).await?, "/issues/2/delete")
        .await?
        .form("Delete")?
        .submit()
        .await?;

    for ((path, _), form) in pages.into_iter().zip(forms) {
        assert_says(&form.submit().await?, 410, "Issue #2 has been deleted");
        assert_says(&private(&guest, path).await?, 410, "Issue #2 has been deleted");
    }
    for path in ["/issues/0", "/issues/3/edit"] {
        assert_says(&private(&guest, path).await?, 404, "Not found");
    }
    assert_says(&private(&tracker.outsider().await?, "/issues/2").await?, 404, "Not found");
    Ok(())
}
