//! Searching and paging, with URLs that work in any browser.

use tinylinks::serve::browser::{Browser, Reply};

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
    let guest = tracker.user(GUEST).await?;
    let form = guest.open(&format!("{PUBLIC}/issues/new")).await?.form("Open issue")?;
    for number in 15..=26 {
        form.clone().fill("title", &format!("Leak {number}"))?.submit().await?;
    }
    let first = tracker.stranger().open(&format!("{PUBLIC}?q=leak")).await?;
    assert_eq!(listed(&first), [26, 25, 24, 23, 22, 21, 20, 19, 18, 17]);
    assert!(first.link("Newer").is_err());

    let second = first.click("Older").await?;
    assert_eq!(second.url(), format!("{PUBLIC}?q=leak&page=2"));
    assert_eq!(listed(&second), [16, 15]);
    assert!(second.link("Older").is_err());
    assert_eq!(second.link("Newer")?, first.url());
    assert_eq!(second.link("0 closed")?, format!("{PUBLIC}?q=leak&closed=true"));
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
        ("q=%22%00", &[]),
        ("q=power+-+cut", &[14]),
        ("q=%22power%22+NEAR(+words:+*", &[]),
        ("q=power+OR+coffee", &[]),
        ("q=WHI+whi", &[14, 12, 10, 7]),
        ("q=wh", &[]),
        ("q=90", &[9]),
        ("q=%2314", &[14]),
        ("q=%231", &[]),
        ("q=%231&closed=true", &[1]),
        ("q=%2314+coffee", &[]),
        ("q=%2399999999999999999999", &[]),
        ("q=urgent", &[]),
    ] {
        let reply = browser.open(&format!("{PUBLIC}?{query}")).await?;
        assert_eq!((reply.status().as_u16(), &*listed(&reply)), (200, expected), "{query}");
    }
    assert_says(&browser.open(&format!("{PUBLIC}?page=-1")).await?, 400, "Bad address");
    assert_says(&browser.open(&format!("{PUBLIC}?label=%22%00")).await?, 400, "no such label");
    let many = browser.open(&format!("{PUBLIC}?q={}", "a+".repeat(1000))).await?;
    assert_says(&many, 400, "Keep it to 120 characters");
    assert_eq!(many.click("Log in").await?.status(), 200);
    assert_says(&browser.open("/projects/%3Cb%3E").await?, 404, "Not found");
    Ok(())
}

async fn find(browser: &Browser, words: &str) -> Outcome<Reply> {
    private(browser, "").await?.form("Search")?.fill("q", words)?.submit().await
}

#[tokio::test]
async fn case_is_ignored_in_any_script() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let body =
        "Чайник ΟΔΟΣ Straße Éclair İstanbul ჩაიდანი ᏣᎳᎩ 𞤀𞤣𞤤𞤢𞤥 चायदानी 电水壶不工作了 กาน้ำชาเสีย";
    let form = private(&guest, "/issues/new").await?.form("Open issue")?;
    form.fill("title", "Kettles")?.fill("body", body)?.submit().await?;

    let (upper, lower) = (body.to_uppercase(), body.to_lowercase());
    let others = ["STRAẞE", "οδοσ", "eclair", "istanbul", "水壶", "作", "น้ำชา", "चाय"];
    for word in upper.split(' ').chain(lower.split(' ')).chain(others) {
        assert_eq!(listed(&find(&guest, word).await?), [3], "{word}");
    }
    for word in ["壶水", "Чайка", "चीय"] {
        assert_says(&find(&guest, word).await?, 200, "No issues match");
    }
    Ok(())
}

#[tokio::test]
async fn the_index_follows_edits_and_deletions() -> Outcome {
    let tracker = Tracker::new().await;
    let guest = tracker.user(GUEST).await?;
    let form = private(&guest, "/issues/2/edit").await?.form("Save issue")?;
    let issue = form.fill("title", "It burns bagels")?.choose("labels", ["docs"])?.submit().await?;
    assert_eq!(listed(&find(&guest, "bagel spring").await?), [2]);
    assert_eq!(listed(&private(&guest, "?label=docs").await?), [2]);
    assert_says(&private(&guest, "?label=bug").await?, 200, "No issues match");
    assert_says(&find(&guest, "prototype").await?, 200, "No issues match");

    issue.form("Close issue")?.submit().await?;
    assert_eq!(listed(&find(&guest, "#2").await?.click("Show 1 closed issue").await?), [2]);

    issue.click("Delete").await?.form("Delete for good")?.submit().await?;
    let form = private(&guest, "/issues/new").await?.form("Open issue")?;
    form.fill("title", "Crumbs")?.submit().await?;
    assert_says(&find(&guest, "bagel").await?, 200, "No issues match");
    let indexed = "SELECT count(*) FROM search('bagels')";
    assert_eq!(tracker.outside().await.count(indexed).await, 0);
    Ok(())
}
