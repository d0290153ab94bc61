//! What users' text becomes.

use tinylinks::serve::browser::Reply;

use crate::fixture::*;

#[tokio::test]
async fn what_users_type_never_runs() -> Outcome {
    let tracker = Tracker::new().await;
    let markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";
    let body = format!("{markup}\n\n[one](javascript:alert(3)) [two](https://example.com/)");
    let form = new_issue(&tracker).await?.fill("title", markup)?.fill("body", &body)?;
    let issue = form.submit().await?;
    assert_says(&issue.within("h1", "")?, 200, markup);
    assert_says(&issue.within(".markdown", "")?, 200, markup);
    assert_eq!(issue.link("two")?, "https://example.com/");
    for bad in ["<script>", "<img", "javascript:"] {
        assert!(!issue.html().contains(bad), "{bad}");
    }
    Ok(())
}

#[tokio::test]
async fn markdown_that_nests_absurdly_is_shown_as_typed() -> Outcome {
    let tracker = Tracker::new().await;
    let body = ">".repeat(20_000);
    let form = new_issue(&tracker).await?.fill("title", "Deep")?.fill("body", &body)?;
    assert_eq!(form.submit().await?.within("pre", "")?.text(), body);
    Ok(())
}

async fn shown(tracker: &Tracker, body: &str) -> Outcome<Reply> {
    let form = new_issue(tracker).await?.fill("title", "Text")?.fill("body", body)?;
    form.submit().await?.within(".markdown", "")
}

fn markup(page: &Reply) -> String {
    let html = page.html();
    let (_, rest) = html.split_once(r#"<div class="markdown">"#).unwrap();
    rest.split_once("</div>").unwrap().0.to_owned()
}

#[tokio::test]
async fn no_text_grows_without_bound() -> Outcome {
    let tracker = Tracker::new().await;
    let table = |columns, rows| {
        format!("{}\n{}\n{}", "|a".repeat(columns), "|:-:".repeat(columns), "b\n".repeat(rows))
    };
    let references = format!("[a]: /{}\n\n{}", "x".repeat(2000), "[a] ".repeat(200));
    for body in [table(500, 520), table(30, 40), references, "&\"<".repeat(6000)] {
        let size = markup(&shown(&tracker, &body).await?).len();
        assert!((body.len() / 2..=10 * body.len() + 2000).contains(&size), "{size}: {body}");
    }
    let ordinary = format!("|a|b|c\n|-|-:|-\n{}", "| one | two | three |\n".repeat(800));
    assert_eq!(shown(&tracker, &ordinary).await?.html().matches("<td").count(), 2400);
    Ok(())
}

#[tokio::test]
async fn a_bare_url_is_a_link_but_not_in_code_or_in_a_link() -> Outcome {
    let body = "See (https://example.com/a_b_(c)?d=1&e=2). `https://example.com/code`
[https://example.com/text](/target) javascript://example.com/%0Aalert(1)

    https://example.com/block";
    let text = shown(&Tracker::new().await, body).await?;
    assert_eq!(text.link("a_b")?, "https://example.com/a_b_(c)?d=1&e=2");
    assert_eq!(text.link("/text")?, "/target");
    assert_eq!(markup(&text).matches("<a ").count(), 2);
    Ok(())
}

/// The one blocking thread is kept busy, so the text is rendered only if that happens elsewhere.
#[test]
fn other_pages_are_served_while_a_text_is_rendered() -> Outcome {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().max_blocking_threads(1).build().unwrap().block_on(async {
        let tracker = Tracker::new().await;
        let (release, held) = std::sync::mpsc::channel::<()>();
        tokio::task::spawn_blocking(move || held.recv());
        let reader = tracker.stranger();
        let issue = tokio::spawn(async move { reader.open(&format!("{PUBLIC}/issues/14")).await });
        for _ in 0..5 {
            assert_says(&tracker.stranger().open(PUBLIC).await?, 200, "12 open");
        }
        assert!(!issue.is_finished());
        drop(release);
        assert_says(&issue.await.unwrap()?, 200, "counts up");
        Ok(())
    })
}
