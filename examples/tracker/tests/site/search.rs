//! Searching and paging, with URLs that work in any browser.

use tinylinks::serve::browser::Reply;

use crate::fixture::*;

/// The numbers of the issues in a list.
fn listed(reply: &Reply) -> Vec<u32> {
    let text = reply.text();
    text.split_whitespace().filter_map(|word| word.strip_prefix('#')?.parse().ok()).collect()
}

#[tokio::test]
async fn a_search_can_be_bookmarked() -> Outcome {
    let tracker = Tracker::new().await;
    let form = tracker.user(GUEST).await?.open(PUBLIC).await?.form("Search")?;
    let found = form.fill("q", "POWER whistle")?.choose("label", ["bug"])?.submit().await?;
    assert_eq!(found.url(), format!("{PUBLIC}?q=POWER+whistle&label=bug"));

    let bookmark = tracker.stranger().open(found.url()).await?;
    assert_eq!(listed(&bookmark), [14]);
    assert_eq!(bookmark.form("Search")?.values("q")?, ["POWER whistle"]);
    assert_eq!(bookmark.form("Search")?.values("label")?, ["bug"]);
    Ok(())
}

#[tokio::test]
async fn paging_keeps_the_search() -> Outcome {
    let tracker = Tracker::new().await;
    let first = tracker.stranger().open(&format!("{PUBLIC}?q=e")).await?;
    assert_eq!(listed(&first), [14, 13, 12, 11, 10, 9, 8, 7, 6, 5]);
    assert!(first.link("Newer").is_err());

    let second = first.click("Older").await?;
    assert_eq!(second.url(), format!("{PUBLIC}?q=e&page=2"));
    assert_eq!(listed(&second), [4, 3]);
    assert!(second.link("Older").is_err());
    assert_eq!(second.link("Newer")?, first.url());
    assert_eq!(second.link("2 closed")?, format!("{PUBLIC}?q=e&closed=true"));
    Ok(())
}

#[tokio::test]
async fn any_query_gets_an_answer() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.stranger();
    for (query, expected) in [
        ("q=whistle", &[14, 10][..]),
        ("label=urgent&closed=true", &[2]),
        ("page=4294967295", &[4, 3]),
        ("page=0&label=docs", &[11, 7, 4]),
        ("q=%25", &[]),
        ("q='+OR+1=1+--", &[]),
        ("q=toast", &[]),
        ("label=%22%00", &[]),
    ] {
        let reply = browser.open(&format!("{PUBLIC}?{query}")).await?;
        assert_eq!((reply.status().as_u16(), &*listed(&reply)), (200, expected), "{query}");
    }
    assert_says(&browser.open(&format!("{PUBLIC}?page=-1")).await?, 400, "Bad address");
    assert_says(&browser.open("/projects/%3Cb%3E").await?, 404, "Not found");
    Ok(())
}
