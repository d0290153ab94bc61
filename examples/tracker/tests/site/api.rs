//! The JSON API, its tokens, and that it lets each role do just what the pages do.

use serde_json::{Value, json};
use tinylinks::Request;
use tinylinks::serve::browser::{Browser, Reply};
use tracker::SAMPLE_PASSWORD;

use crate::fixture::*;

async fn ask_for_token(browser: &Browser, name: &str) -> Outcome<Reply> {
    browser
        .open("/")
        .await?
        .click("Tokens")
        .await?
        .form("Make token")?
        .fill("name", name)?
        .submit()
        .await
}

pub async fn make_token(browser: &Browser, name: &str) -> Outcome<String> {
    let page = ask_for_token(browser, name).await?.text();
    Ok(page.split(' ').find(|word| word.starts_with("tracker_")).expect("it is shown").to_owned())
}

/// `request` is a method, a URL and any JSON. It is sent with no cookie.
pub async fn call(tracker: &Tracker, token: Option<&str>, request: &str) -> Outcome<(u16, Value)> {
    let with =
        |request: Request, token| request.with_header("Authorization", &format!("Bearer {token}"));
    let reply = tracker.stranger().request(token.into_iter().fold(request.into(), with)).await?;
    let expected =
        if reply.status().is_success() { "application/json" } else { "application/problem+json" };
    assert_eq!(reply.headers()["content-type"], expected, "{request}");
    assert_eq!(reply.headers().contains_key("www-authenticate"), reply.status() == 401);
    Ok((reply.status().as_u16(), serde_json::from_slice(reply.bytes()).unwrap()))
}

#[derive(Clone, Copy, Debug)]
enum Action {
    List,
    Read,
    Open,
    Close(u32),
}

/// The status, with 401 for a request to log in.
async fn by_page(browser: &Browser, project: &str, action: Action) -> Outcome<u16> {
    let path = match action {
        Action::List => String::new(),
        Action::Read => "/issues/2".to_owned(),
        Action::Open => "/issues/new".to_owned(),
        Action::Close(number) => format!("/issues/{number}"),
    };
    let page = browser.open(&format!("{project}{path}")).await?;
    let reply = match action {
        _ if page.status() != 200 || page.url().starts_with("/login") => page,
        Action::List | Action::Read => page,
        Action::Open => page.form("Open issue")?.fill("title", "New")?.submit().await?,
        // What the button would send, so that it is the guard that answers, and not the lack of a button.
        Action::Close(_) => match page.form("Comment") {
            Ok(form) => form.forge("change_status", ["true"]).submit().await?,
            Err(_) => page.click("Log in to comment").await?,
        },
    };
    Ok(if reply.url().starts_with("/login") { 401 } else { reply.status().as_u16() })
}

async fn by_api(
    tracker: &Tracker,
    token: Option<&str>,
    project: &str,
    action: Action,
) -> Outcome<u16> {
    let request = match action {
        Action::List => format!("GET /api{project}/issues"),
        Action::Read => format!("GET /api{project}/issues/2"),
        Action::Open => format!(r#"POST /api{project}/issues {{"title":"New"}}"#),
        Action::Close(number) => {
            format!(r#"PATCH /api{project}/issues/{number} {{"status":"Closed"}}"#)
        }
    };
    let (status, _) = call(tracker, token, &request).await?;
    Ok(if status == 201 { 200 } else { status })
}

const UNDO: &str = "UPDATE issues SET status = 'Open', title = 'Old'";

/// With a star if the action has changed an issue, which is then undone.
async fn cell(tracker: &Tracker, status: u16) -> String {
    let mut outside = tracker.outside().await;
    let changed =
        outside.count("SELECT count(*) FROM issues WHERE title = 'New' OR status = 'Closed'").await;
    outside.run(UNDO).await;
    format!("{:>5}", format!("{}{status}", if changed == 0 { "" } else { "*" }))
}

#[tokio::test]
async fn each_role_may_do_the_same_by_page_and_by_api() -> Outcome {
    let tracker = Tracker::new().await;
    tracker.outside().await.run(UNDO).await;
    let (mut pages, mut api) = (String::new(), String::new());
    for role in ["stranger", "outsider", GUEST, MEMBER, OWNER] {
        let browser = match role {
            "stranger" => tracker.stranger(),
            "outsider" => tracker.outsider().await?,
            name => tracker.user(name).await?,
        };
        let token =
            if role == "stranger" { None } else { Some(make_token(&browser, "Test").await?) };
        pages += &format!("\n{role:11}");
        api += &format!("\n{role:11}");
        // Of each two issues, the first is by the guest and the second by the owner.
        for (project, guests, owners) in [(PUBLIC, 3, 4), (PRIVATE, 2, 1)] {
            for action in [
                Action::List,
                Action::Read,
                Action::Open,
                Action::Close(guests),
                Action::Close(owners),
            ] {
                pages += &cell(&tracker, by_page(&browser, project, action).await?).await;
                api += &cell(&tracker, by_api(&tracker, token.as_deref(), project, action).await?)
                    .await;
            }
        }
    }
    assert_eq!(api, pages);
    // List, read, open, and close twice: in the public project, and then in the private one.
    let expected = "
stranger     200  200  401  401  401  404  404  404  404  404
outsider     200  200 *200  403  403  404  404  404  404  404
demo-guest   200  200 *200 *200  403  200  200 *200 *200  403
demo-member  200  200 *200 *200 *200  200  200 *200 *200 *200
demo-owner   200  200 *200 *200 *200  200  200 *200 *200 *200";
    assert_eq!(pages, expected);
    Ok(())
}

#[tokio::test]
async fn it_lists_reads_opens_and_closes_issues() -> Outcome {
    let tracker = Tracker::new().await;
    let token = make_token(&tracker.user(GUEST).await?, "Test").await?;
    let call = async |method: &str, rest: &str| {
        call(&tracker, Some(&token), &format!("{method} /api{PUBLIC}/issues{rest}")).await
    };
    let (status, mut opened) =
        call("POST", r#" {"title":" Leaks\n","labels":["urgent","bug"]}"#).await?;
    assert_eq!((status, call("GET", "/15").await?.1), (201, opened.clone()));
    opened["day"].take();
    assert_eq!(
        opened,
        json!({"number": 15, "title": "Leaks", "body": "", "labels": ["bug", "urgent"], "author": GUEST,
            "status": "Open", "comments": 0, "attachment": null, "version": 1, "day": null}),
    );
    let (_, last) = call("GET", "?page=2").await?;
    assert_eq!(
        (&last["page"], &last["pages"], &last["issues"][2]["number"]),
        (&json!(2), &json!(2), &json!(3))
    );

    assert_eq!(call("PATCH", r#"/15 {"status":"Closed"}"#).await?.1["status"], "Closed");
    assert_eq!(call("GET", "?closed=true&q=leak&label=bug").await?.1["issues"][0]["number"], 15);

    let refused = [
        ("POST", r#" {"title":" "}"#, 422, "title: Write something here."),
        ("POST", r#" {"title":"A","labels":["tea"]}"#, 422, "labels: Choose among bug,"),
        ("POST", r#" {"title":1}"#, 422, "`issue.title` must be a string"),
        ("PATCH", r#"/15 {"status":"Done"}"#, 422, "`change.status` must be one of Open, Closed"),
        ("PATCH", r#"/16 {"status":"Open"}"#, 404, "There is nothing here"),
        ("GET", "?label=tea", 400, "There is no such label."),
    ];
    for (method, rest, status, detail) in refused {
        let (actual, problem) = call(method, rest).await?;
        assert!(
            actual == status && problem["detail"].as_str().unwrap().starts_with(detail),
            "{problem}"
        );
    }
    Ok(())
}

#[tokio::test]
async fn a_token_is_shown_once_is_not_stored_and_ends_when_it_is_revoked() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.user(OWNER).await?;
    let (first, second) =
        (make_token(&browser, "Laptop").await?, make_token(&browser, "Robot").await?);
    let page = browser.open("/tokens").await?;
    assert!(!page.html().contains("tracker_"));
    assert!(!tracker.user(GUEST).await?.open("/tokens").await?.text().contains("Laptop"));
    for file in std::fs::read_dir(tracker.folder.path()).unwrap() {
        let bytes = std::fs::read(file.unwrap().path()).unwrap();
        assert!(!String::from_utf8_lossy(&bytes).contains(&first["tracker_".len()..]));
    }

    let status = async |token: &str, project| {
        call(&tracker, Some(token), &format!("GET /api{project}/issues")).await.map(|reply| reply.0)
    };
    assert_says(
        &page.within("li", "Laptop")?.form("Revoke")?.submit().await?,
        200,
        "The token was revoked.",
    );
    assert_eq!([status(&first, PRIVATE).await?, status(&first, PUBLIC).await?], [401, 401]);
    assert_eq!(status(&second, PRIVATE).await?, 200);
    password_form(&browser, SAMPLE_PASSWORD, "a new password").await?.submit().await?;
    assert_eq!(status(&second, PRIVATE).await?, 401);
    Ok(())
}

#[tokio::test]
async fn a_token_opens_no_page_and_a_cookie_no_api() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.user(OWNER).await?;
    let bearer = format!("bearer {}", make_token(&browser, "Test").await?);
    let with_token = async |url| {
        tracker.stranger().request(Request::from(url).with_header("Authorization", &bearer)).await
    };
    assert_eq!(with_token("/%61pi/projects/skunkworks/issues").await?.status(), 200);
    assert_eq!(with_token(PRIVATE).await?.status(), 404);
    assert!(with_token("/tokens").await?.url().starts_with("/login"));
    assert_eq!(browser.open("/%61pi/projects/skunkworks/issues").await?.status(), 404);
    Ok(())
}

#[tokio::test]
async fn a_user_has_at_most_ten_tokens_each_with_a_name() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.user(GUEST).await?;
    assert_error(&ask_for_token(&browser, " ").await?, "What it is for", "Write something here.");
    for _ in 0..10 {
        make_token(&browser, "Test").await?;
    }
    assert_error(
        &ask_for_token(&browser, "Test").await?,
        "What it is for",
        "Revoke one of your tokens first.",
    );
    Ok(())
}
