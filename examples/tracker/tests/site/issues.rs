//! Writing, closing and deleting issues.

use tinylinks::File;

use crate::fixture::*;

#[tokio::test]
async fn an_issue_has_labels_markdown_an_attachment_and_comments() -> Outcome {
    let tracker = Tracker::new().await;
    let bytes = b"<script>\0\xff\r\n";
    let form = new_issue(&tracker).await?.fill("title", "Crumbs")?.fill("body", "So **many**")?;
    let form = form.choose("labels", ["bug", "urgent"])?;
    let issue = form.attach("upload", File::new("a.html", "text/html", *bytes))?.submit().await?;
    assert_eq!(issue.url(), format!("{PRIVATE}/issues/3"));
    assert!(issue.html().contains("So <strong>many</strong>"));
    assert_says(&issue.click("urgent").await?, 200, "Crumbs");

    let download = issue.click("a.html").await?;
    assert_eq!(download.bytes(), bytes);
    assert!(download.headers()["content-disposition"].as_bytes().starts_with(b"attachment"));

    let blank = issue.form("Comment")?.fill("comment", " \n")?.submit().await?;
    assert_error(&blank, "Add a comment", "Write something");
    let issue = blank.form("Comment")?.fill("comment", "Add a tray")?.submit().await?;
    assert_says(&issue.within("article", "Add a tray")?, 200, "demo-guest commented");
    Ok(())
}

#[tokio::test]
async fn a_form_comes_back_with_its_errors_and_all_that_was_typed() -> Outcome {
    let tracker = Tracker::new().await;
    let (title, body) = ("é".repeat(121), "\r\n</textarea>\r\n  \"kept\"");
    let form = new_issue(&tracker).await?.fill("title", &title)?.fill("body", body)?;
    let form = form.choose("labels", ["docs", "urgent"])?;
    let again = form.attach("upload", File::new("a.txt", "text/plain", "a"))?.submit().await?;
    assert_error(&again, "Title", "Keep it to 120 characters");
    assert_error(&again, "Attachment", "Choose a.txt again");

    let form = again.form("Open issue")?;
    assert_eq!(form.values("title")?, [title]);
    assert_eq!(form.values("body")?[0].replace('\r', ""), body.replace('\r', ""));
    assert_eq!(form.values("labels")?, ["docs", "urgent"]);
    assert_says(&form.fill("title", &"é".repeat(120))?.submit().await?, 200, "#3");
    Ok(())
}

#[tokio::test]
async fn a_file_that_is_too_large_opens_no_issue() -> Outcome {
    let tracker = Tracker::new().await;
    let send = async |size| {
        let file = File::new("large.bin", "application/octet-stream", vec![0; size]);
        new_issue(&tracker).await?.fill("title", "Large")?.attach("upload", file)?.submit().await
    };
    assert_error(&send((2 << 20) + 1).await?, "Attachment", "at most 2 MiB");
    assert_says(
        &send(8 << 20).await?,
        413,
        "8 MiB, so choose a smaller file. If you sent a form, go back",
    );
    assert_says(&send(2 << 20).await?, 200, "Large #3");
    Ok(())
}

#[tokio::test]
async fn editing_keeps_replaces_or_removes_the_attachment() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let edit = async || private(&guest, "/issues/2").await?.click("Edit").await?.form("Save issue");
    assert_eq!(edit().await?.values("labels")?, ["bug"]);

    let issue = edit().await?.fill("title", "It flies")?.choose("labels", [])?.submit().await?;
    assert_says(&issue, 200, "It flies #2");
    assert!(issue.link("bug").is_err() && issue.link("heights.csv").is_ok());

    let form = edit().await?.attach("upload", File::new("new.txt", "text/plain", "new"))?;
    let again = form.submit().await?;
    assert_error(&again, "Attachment", "To replace it, tick the box");
    assert_error(&again, "Attachment", "Choose new.txt again");
    assert_says(&private(&guest, "/issues/2").await?, 200, "heights.csv");
    assert_eq!(form.tick("detach")?.submit().await?.click("new.txt").await?.bytes(), b"new");
    edit().await?.tick("detach")?.submit().await?;
    assert_eq!(private(&guest, "/issues/2/attachment").await?.status(), 404);
    Ok(())
}

#[tokio::test]
async fn a_member_closes_and_reopens_any_issue_and_a_guest_their_own() -> Outcome {
    let tracker = Tracker::new().await;
    let issue = private(&tracker.user(MEMBER).await?, "/issues/1").await?;
    let closed = issue.form("Close issue")?.submit().await?;
    assert_eq!(closed.within(".status", "")?.text(), "closed");
    assert_eq!(closed.form("Reopen")?.submit().await?.within(".status", "")?.text(), "open");

    let guest = tracker.user(GUEST).await?;
    assert!(private(&guest, "/issues/1").await?.form("Close issue").is_err());
    let list = private(&guest, "").await?;
    assert!(list.form("Close ticked")?.choose("ticked", ["1"]).is_err());
    let list = list.form("Close ticked")?.choose("ticked", ["2"])?.submit().await?;
    assert_says(&list, 200, "1 open 1 closed");
    Ok(())
}

#[tokio::test]
async fn closing_many_is_all_or_nothing() -> Outcome {
    let tracker = Tracker::new().await;
    let (owner, member) = (tracker.user(OWNER).await?, tracker.user(MEMBER).await?);
    let list = member.open(PUBLIC).await?;
    let close = async |ticked: &[&str]| {
        list.form("Close ticked")?.choose("ticked", ticked.iter().copied())?.submit().await
    };
    assert_says(&close(&[]).await?, 422, "Tick some issues");
    assert_says(&close(&["14", "12", "11"]).await?, 200, "9 open 5 closed");

    // The last of these is gone, so the first two stay open, and ticked.
    owner.open(&format!("{PUBLIC}/issues/6/delete")).await?.form("Delete")?.submit().await?;
    let refused = close(&["13", "8", "6"]).await?;
    assert_says(&refused, 409, "8 open 5 closed Issue #6 has been deleted");
    assert_eq!(refused.form("Close ticked")?.values("ticked")?, ["13", "8"]);

    // Now a guest, they may close the first, which they wrote, but not the second.
    let settings = owner.open(&format!("{PUBLIC}/settings")).await?;
    with_role(&settings, MEMBER, REMOVED)?.submit().await?;
    let refused = close(&["13", "8"]).await?;
    assert_says(&refused, 403, "nothing was changed");
    assert_eq!(refused.form("Close ticked")?.values("ticked")?, ["13"]);
    assert_says(&member.open(PUBLIC).await?, 200, "8 open 5 closed");
    assert_says(&close(&["13"]).await?, 200, "7 open 6 closed");
    Ok(())
}

#[tokio::test]
async fn deleting_takes_a_confirmation_and_never_frees_the_number() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let issue = private(&guest, "/issues/2").await?;
    let confirmation = issue.click("Delete").await?;
    assert_says(&confirmation, 200, "0 comments and its attachment");
    assert_eq!(confirmation.click("Cancel").await?.text(), issue.text());

    assert_says(&confirmation.form("Delete for good")?.submit().await?, 200, "1 open");
    assert_eq!(private(&guest, "/issues/2/attachment").await?.status(), 410);
    assert_says(&new_issue(&tracker).await?.fill("title", "Next")?.submit().await?, 200, "Next #3");
    Ok(())
}

#[tokio::test]
async fn closing_posts_the_comment_that_was_typed_or_else_keeps_it() -> Outcome {
    let tracker = Tracker::new().await;
    let issue = private(&tracker.user(MEMBER).await?, "/issues/1").await?;
    let closed = issue.form("Close issue")?.fill("comment", "Two it is")?.submit().await?;
    assert_says(&closed, 200, "Your comment was posted. The issue was closed.");
    assert_says(&closed.within("article", "Two it is")?, 200, "demo-member commented");

    give_role(&tracker.user(OWNER).await?, MEMBER, "Guest").await?;
    let refused = closed.form("Reopen")?.fill("comment", "Or four")?.submit().await?;
    assert_says(&refused, 403, "only their own issues");
    assert_eq!(refused.form("Comment")?.values("comment")?, ["Or four"]);
    assert_eq!(refused.within(".status", "")?.text(), "closed");
    assert!(refused.within("article", "Or four").is_err());
    Ok(())
}

#[tokio::test]
async fn each_form_says_that_it_worked_once() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    let first = [("title", "Tea")];
    for (path, button, fields, notice) in [
        ("/issues/new", "Open issue", &first[..], "The issue was opened."),
        ("/issues/3/edit", "Save issue", &first, "The issue was saved."),
        ("/issues/3", "Comment", &[("comment", "Tea")], "Your comment was posted."),
        ("/issues/3/comments/5/edit", "Save comment", &[], "The comment was saved."),
        ("/issues/3/comments/5/delete", "Delete for good", &[], "The comment was deleted."),
        ("", "Close ticked", &[("ticked", "3")], "You closed 1 issue."),
        ("/issues/3", "Reopen issue", &[], "The issue was reopened."),
        ("/issues/3/delete", "Delete for good", &[], "Issue #3 was deleted."),
        ("/settings", "Save settings", &[], "The settings were saved."),
        ("", "Log out", &[], "You have logged out."),
    ] {
        let form = private(&owner, path).await?.form(button)?;
        let form = fields.iter().fold(form, |form, &(name, text)| form.forge(name, [text]));
        assert_eq!(form.submit().await?.within("[role=status]", "")?.text(), notice);
        assert!(owner.open("/").await?.within("[role=status]", "").is_err());
    }
    Ok(())
}
