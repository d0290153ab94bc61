//! Editing, deleting and paging comments.

use crate::fixture::*;

#[tokio::test]
async fn its_author_edits_and_deletes_a_comment() -> Outcome {
    let tracker = Tracker::new().await;
    let (guest, member) = (tracker.user(GUEST).await?, tracker.user(MEMBER).await?);
    let form = private(&guest, "/issues/1").await?.form("Comment")?;
    let issue = form.fill("comment", "Fuor")?.submit().await?;
    assert!(private(&member, "/issues/1").await?.link("Edit or delete").is_err());

    let editor = issue.click("Edit or delete").await?;
    assert_eq!(editor.form("Save comment")?.values("comment")?, ["Fuor"]);
    let blank = editor.form("Save comment")?.fill("comment", "")?.submit().await?;
    assert_error(&blank, "Comment", "Write something");
    let issue = blank.form("Save comment")?.fill("comment", "Make it four")?.submit().await?;
    assert_says(&issue.within("article", "Make it four")?, 200, "(edited)");

    let question = editor.click("Delete").await?;
    assert_says(&question.click("Cancel").await?, 200, "Make it four");
    assert!(!question.form("Delete for good")?.submit().await?.text().contains("Make it four"));

    // The next comment does not take its place.
    issue.form("Comment")?.fill("comment", "Next")?.submit().await?;
    assert_says(
        &editor.form("Save comment")?.submit().await?,
        410,
        "This comment has been deleted",
    );
    Ok(())
}

#[tokio::test]
async fn a_long_thread_has_pages_and_opens_at_its_end() -> Outcome {
    let tracker = Tracker::new().await;
    let thread = "WITH RECURSIVE n (n) AS (SELECT 1 UNION SELECT n + 1 FROM n WHERE n < 100)
        INSERT INTO comments (project, number, author, body)
        SELECT 'skunkworks', 1, 'demo-guest', 'Remark ' || n || '.' FROM n";
    tracker.outside().await.run(thread).await;
    let guest = tracker.user(GUEST).await?;
    let latest = private(&guest, "/issues/1").await?;
    assert_eq!(latest.text().matches("Remark").count(), 50);
    assert_says(&latest, 200, "Remark 100.");

    let first = latest.click("Earlier").await?;
    let editor = first.within("article", "Remark 50.")?.click("Edit or delete").await?;
    let saved = editor.form("Save comment")?.fill("comment", "Mended")?.submit().await?;
    assert_says(&saved, 200, "Mended");
    assert_says(&saved, 200, "Page 1 of 2");
    let posted = first.form("Comment")?.fill("comment", "One more")?.submit().await?;
    assert_says(&posted.within("article", "One more")?, 200, "commented");
    assert_says(&posted, 200, "Page 3 of 3");
    Ok(())
}
