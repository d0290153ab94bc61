//! Signing up, logging in and logging out.

use std::sync::{Arc, Mutex};

use axum::extract::Request;
use axum::http::header::{COOKIE, SET_COOKIE};
use axum::middleware::map_request;
use tinylinks::serve::browser::Browser;
use tracker::{SAMPLE_PASSWORD, Settings};

use crate::fixture::*;

#[tokio::test]
async fn a_new_user_can_log_out_and_in_again() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.outsider().await?;
    assert_says(&browser.open("/").await?.form("Log out")?.submit().await?, 200, "Log in");
    assert_says(&log_in(&browser, " Outsider ").await?, 200, "outsider Log out");
    Ok(())
}

#[tokio::test]
async fn a_wrong_password_keeps_the_name_but_not_the_password() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.stranger();
    for name in [OWNER, "nobody"] {
        let again = enter(&browser, "/login", name, "a wrong guess").await?;
        assert_error(&again, "Password", "is wrong");
        assert_eq!(again.form("Log in")?.values("name")?, [name]);
        assert!(!again.html().contains("a wrong guess"));
    }
    assert_says(&browser.open("/").await?, 200, "Log in");
    Ok(())
}

#[tokio::test]
async fn signing_up_shows_each_error_beside_its_field() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.stranger();
    let again = enter(&browser, "/signup", "a/b", "short").await?;
    assert_error(&again, "Name", "Use 2 to 30 letters");
    assert_error(&again, "Password", "at least 10");

    let taken = enter(&browser, "/signup", "DEMO-OWNER", "another password").await?;
    assert_error(&taken, "Name", "taken");
    assert_eq!(enter(&browser, "/login", OWNER, "another password").await?.status(), 422);
    Ok(())
}

#[tokio::test]
async fn a_login_leads_back_to_the_page_but_never_to_another_site() -> Outcome {
    let tracker = Tracker::new().await;
    let (browser, wanted) = (tracker.stranger(), format!("{PUBLIC}/issues/new"));
    assert_eq!(enter(&browser, &wanted, GUEST, SAMPLE_PASSWORD).await?.url(), wanted);

    for next in ["//elsewhere.example", "/%5Celsewhere.example", "/%09/elsewhere.example", "x:y"] {
        let reply = enter(&browser, &format!("/login?next={next}"), GUEST, SAMPLE_PASSWORD).await?;
        assert_eq!((reply.status().as_u16(), reply.url()), (200, "/"), "{next}");
    }
    Ok(())
}

/// Their forms are bound to no user, so one that acted for a user would also act for the next.
#[tokio::test]
async fn the_pages_that_are_for_anyone_have_no_other_form() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.user(GUEST).await?;
    for url in ["/login", "/signup", "/password", "/welcome?name=ada"] {
        let page = browser.open(url).await?;
        for page in [page.form("")?.submit().await?, page] {
            assert_eq!(page.html().matches("<form").count(), 1, "{url}");
        }
    }
    Ok(())
}

#[tokio::test]
async fn a_login_id_ends_at_the_next_login_and_at_logout() -> Outcome {
    let tracker = Tracker::new().await;
    let sent = Arc::new(Mutex::new(None));
    let record = Arc::clone(&sent);
    let browser = Browser::new(tracker.app.clone().layer(map_request(move |request: Request| {
        *record.lock().unwrap() = request.headers().get(COOKIE).cloned();
        async { request }
    })));
    let copy_of_the_browser = || {
        let cookies = sent.lock().unwrap().clone().unwrap();
        Browser::new(tracker.app.clone().layer(map_request(move |mut request: Request| {
            request.headers_mut().insert(COOKIE, cookies.clone());
            async { request }
        })))
    };

    log_in(&browser, GUEST).await?;
    let copy = copy_of_the_browser();
    assert_says(&copy.open("/").await?, 200, "demo-guest Log out");
    let home = log_in(&browser, OWNER).await?;
    assert_says(&copy.open("/").await?, 200, "Log in");

    let copy = copy_of_the_browser();
    home.form("Log out")?.submit().await?;
    assert_says(&copy.open("/").await?, 200, "Log in");
    Ok(())
}

#[tokio::test]
async fn a_real_site_has_secure_cookies_and_no_samples() -> Outcome {
    let tracker = Tracker::with(Settings { https: true, samples: false, ..<_>::default() }).await;
    let home = tracker.stranger().open("/").await?;
    assert_says(&home, 200, "There are no projects yet");
    assert!(home.headers()[SET_COOKIE].to_str().unwrap().contains("Secure"));
    assert_eq!(log_in(&tracker.stranger(), OWNER).await?.status(), 422);
    // The browser drops a `__Host-` cookie that breaks its rules, and then nobody could sign up.
    let browser = tracker.outsider().await?;

    // It ignores a removal that breaks them, too.
    let sent = Arc::new(Mutex::new(String::new()));
    let record = Arc::clone(&sent);
    let watched = Browser::new(tracker.app.clone().layer(map_request(move |request: Request| {
        *record.lock().unwrap() = format!("{:?}", request.headers().get(COOKIE));
        async { request }
    })));
    let home = log_in(&watched, "outsider").await?;
    assert!(sent.lock().unwrap().contains("__Host-tracker="));
    home.form("Log out")?.submit().await?;
    watched.open("/").await?;
    assert!(!sent.lock().unwrap().contains("__Host-tracker"), "{sent:?}");
    assert_says(&browser.open("/").await?, 200, "outsider Log out");
    Ok(())
}

#[tokio::test]
async fn a_login_lasts_for_two_weeks_after_its_last_use() -> Outcome {
    let tracker = Tracker::new().await;
    let (browser, mut outside) = (tracker.user(GUEST).await?, tracker.outside().await);
    assert!(!browser.open("/").await?.headers().contains_key(SET_COOKIE));
    for _ in 0..3 {
        outside.run("UPDATE logins SET expires = expires - 13 * 86400").await;
        let home = browser.open("/").await?;
        assert_says(&home, 200, "demo-guest Log out");
        assert!(home.headers()[SET_COOKIE].to_str().unwrap().contains("Max-Age=1209600"));
        outside
            .wait_for("SELECT count(*) FROM logins WHERE expires > unixepoch() + 13 * 86400")
            .await;
    }
    outside.run("UPDATE logins SET expires = expires - 14 * 86400").await;
    assert_says(&browser.open("/").await?, 200, "Log in");

    tracker.user(OWNER).await?;
    assert_eq!(outside.count("SELECT count(*) FROM logins").await, 1);
    Ok(())
}

#[tokio::test]
async fn a_new_password_takes_the_old_one_and_ends_the_other_logins() -> Outcome {
    const NEW: &str = "a new password";
    let tracker = Tracker::new().await;
    let (browser, other) = (tracker.user(GUEST).await?, tracker.user(GUEST).await?);
    let bystander = tracker.user(OWNER).await?;
    let change = async |current, new| password_form(&browser, current, new).await?.submit().await;
    assert_error(&change("a wrong guess", NEW).await?, "Current password", "is wrong");
    assert_error(&change(SAMPLE_PASSWORD, "short").await?, "New password", "at least 10");
    assert_says(&other.open("/").await?, 200, "demo-guest Log out");

    assert_says(
        &change(SAMPLE_PASSWORD, NEW).await?,
        200,
        "demo-guest Log out Your password was changed",
    );
    assert_says(&other.open("/").await?, 200, "Log in");
    assert_says(&bystander.open("/").await?, 200, "demo-owner Log out");
    assert_eq!(log_in(&other, GUEST).await?.status(), 422);
    assert_says(&enter(&other, "/login", GUEST, NEW).await?, 200, "demo-guest Log out");
    Ok(())
}

#[tokio::test]
async fn a_visitor_who_finds_nothing_is_asked_to_log_in() -> Outcome {
    let tracker = Tracker::new().await;
    let browser = tracker.stranger();
    let missing = private(&browser, "/issues/1").await?.within("main", "")?;
    assert_says(&missing, 404, "log in first");
    let issue = enter(&browser, &missing.link("Log in")?, GUEST, SAMPLE_PASSWORD).await?;
    assert_says(&issue, 200, "Two slots or four?");
    assert!(!private(&tracker.outsider().await?, "").await?.text().contains("og in"));
    Ok(())
}

#[tokio::test]
async fn a_long_address_still_has_a_way_to_log_in() -> Outcome {
    let tracker = Tracker::new().await;
    for length in [100, 1200, 3500] {
        let (browser, slashes) = (tracker.stranger(), "/".repeat(length));
        let page = browser.open(&format!("{PUBLIC}?q={slashes}")).await?;
        assert_eq!(page.click("Sign up").await?.click("Log in").await?.status(), 200);
        let login = browser.open(&format!("/login?next=/?{slashes}")).await?;
        assert_eq!(login.click("Sign up").await?.status(), 200);
        let reply = enter(&browser, &page.link("Log in")?, GUEST, SAMPLE_PASSWORD).await?;
        assert_says(&reply, 200, "demo-guest Log out");
        assert_eq!(reply.url().starts_with(PUBLIC), length == 100);
    }
    Ok(())
}
