//! What a visitor sends is bounded, and is counted as they would count it.

use tinylinks::File;

use crate::fixture::*;

#[tokio::test]
async fn no_list_is_longer_than_its_page_offers() -> Outcome {
    let tracker = Tracker::new().await;
    let owner = tracker.user(OWNER).await?;
    let ticks = owner.open(PUBLIC).await?.form("Close ticked")?;
    assert_says(&ticks.clone().forge("ticked", ["14"; 3000]).submit().await?, 400, "more choices");
    let whole_page = ["14", "13", "12", "11", "10", "9", "8", "7", "6", "5"];
    assert_says(&ticks.choose("ticked", whole_page)?.submit().await?, 200, "You closed 10 issues");

    let form = new_issue(&tracker).await?.fill("title", "Labels")?;
    assert_says(&form.forge("labels", ["bug"; 3000]).submit().await?, 400, "more choices");
    Ok(())
}

#[tokio::test]
async fn a_file_keeps_no_absurd_name_or_type() -> Outcome {
    let tracker = Tracker::new().await;
    let form = new_issue(&tracker).await?.fill("title", "File")?;
    let send = async |file| form.clone().attach("upload", file)?.submit().await;
    assert_error(
        &send(File::new("a".repeat(201), "text/plain", "a")).await?,
        "Attachment",
        "shorter name",
    );

    let issue = send(File::new("a.txt", format!("text/{}", "a".repeat(300)), "a")).await?;
    assert_eq!(issue.click("a.txt").await?.headers()["content-type"], "application/octet-stream");
    let issue = send(File::new("\u{200b}", "text/plain", "a")).await?;
    assert_eq!(issue.click("attachment").await?.bytes(), b"a");
    let longest = "SELECT max(length(content_type)) FROM attachments";
    assert!(tracker.outside().await.count(longest).await < 30);
    Ok(())
}

#[tokio::test]
async fn a_line_end_is_one_character() -> Outcome {
    let tracker = Tracker::new().await;
    let longest = "123456789\n".repeat(2000);
    let too_long = format!("{longest}!");
    let form = new_issue(&tracker).await?.fill("title", "Long")?;
    assert_error(
        &form.clone().fill("body", &too_long)?.submit().await?,
        "Description",
        "Keep it to",
    );
    let issue = form.fill("body", &longest)?.submit().await?;
    assert_says(&issue, 200, "Long #3");

    let form = issue.form("Comment")?;
    assert_error(
        &form.clone().fill("comment", &too_long)?.submit().await?,
        "Add a comment",
        "Keep it to",
    );
    let issue = form.fill("comment", &longest)?.submit().await?;
    for (link, button) in [("Edit", "Save issue"), ("Edit or delete", "Save comment")] {
        assert_says(&issue.click(link).await?.form(button)?.submit().await?, 200, "was saved");
    }
    Ok(())
}

#[tokio::test]
async fn a_title_has_something_visible_in_it() -> Outcome {
    let tracker = Tracker::new().await;
    let issue = new_issue(&tracker).await?;
    let project =
        tracker.user(GUEST).await?.open("/new").await?.form("Create")?.fill("slug", "tea")?;
    for title in
        ["\u{200b}", "\u{a0}\u{feff}\u{202e}", "\u{3164}", "\u{2800}", "\u{fe0f}\u{301}", "\0\n"]
    {
        for form in [&issue, &project] {
            assert_error(
                &form.clone().forge("title", [title]).submit().await?,
                "Title",
                "Write something",
            );
        }
    }
    for title in ["?", "🫖", "茶", "\u{200b}e\u{301}"] {
        assert_says(
            &issue.clone().fill("title", title)?.submit().await?,
            200,
            "The issue was opened",
        );
    }
    Ok(())
}
