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
    for url in ["/login", "/signup", "/welcome?name=ada"] {
        let page = browser.open(url).await?;
        for page in [page.form("")?.submit().await?, page] {
            assert_eq!(page.html().matches("<form").count(), 1, "{url}");
        }
    }
    Ok(())
}

#[tokio::test]
async fn a_session_id_ends_at_the_next_login_and_at_logout() -> Outcome {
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
    tracker.outsider().await.map(drop)
}
