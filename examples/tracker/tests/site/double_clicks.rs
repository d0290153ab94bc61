//! A double click sends a form twice, and the browser shows only the second reply.

use axum::body::{Body, to_bytes};
use axum::extract::Request;
use axum::middleware::{Next, from_fn};
use axum::response::Response;
use tinylinks::File;
use tinylinks::serve::browser::{Browser, Form, Reply};
use tracker::SAMPLE_PASSWORD;

use crate::fixture::*;

/// When the second click comes.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Timing {
    /// The first is still running.
    AtOnce,
    /// The first has ended, but its reply is on the way, and is lost with its cookies.
    BeforeTheReply,
    /// The browser has the first's cookies, and has yet to show the next page.
    AfterTheReply,
}

const TIMINGS: [Timing; 3] = [Timing::AtOnce, Timing::BeforeTheReply, Timing::AfterTheReply];

/// A visitor who clicks each button twice.
struct Hasty {
    browser: Browser,
    timing: Timing,
}

impl Hasty {
    fn new(tracker: &Tracker, timing: Timing) -> Hasty {
        println!("{timing:?}");
        let twice = from_fn(move |request, next| send_twice(timing, request, next));
        Hasty { browser: Browser::new(tracker.app.clone().layer(twice)), timing }
    }

    async fn guest(tracker: &Tracker, timing: Timing) -> Outcome<Hasty> {
        let hasty = Hasty::new(tracker, timing);
        log_in(&hasty.browser, GUEST).await?;
        Ok(hasty)
    }

    async fn click(&self, form: Form) -> Outcome<Reply> {
        if self.timing == Timing::AfterTheReply {
            form.submit().await?;
        }
        form.submit().await
    }
}

async fn send_twice(timing: Timing, request: Request, next: Next) -> Response {
    if request.method() != "POST" || timing == Timing::AfterTheReply {
        return next.run(request).await;
    }
    let (head, body) = request.into_parts();
    let body = to_bytes(body, usize::MAX).await.unwrap();
    let send = || next.clone().run(Request::from_parts(head.clone(), Body::from(body.clone())));
    if timing == Timing::AtOnce {
        return tokio::join!(send(), send()).1;
    }
    send().await;
    send().await
}

#[tokio::test]
async fn a_comment_is_posted_once() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let guest = Hasty::guest(&tracker, timing).await?;
        let mut issue = private(&guest.browser, "/issues/1").await?;
        // The same words on a fresh page are meant to be said again.
        for times in 1..=2 {
            issue = guest.click(issue.form("Comment")?.fill("comment", "Me too")?).await?;
            assert_says(&issue, 200, "Two slots or four?");
            let fresh = private(&guest.browser, "/issues/1").await?;
            assert_eq!(fresh.text().matches("Me too").count(), times);
            assert_eq!(issue.text().matches("Me too").count(), times);
        }
    }
    Ok(())
}

#[tokio::test]
async fn an_issue_is_opened_once() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let guest = Hasty::guest(&tracker, timing).await?;
        let form = private(&guest.browser, "/issues/new").await?.form("Open issue")?;
        let form = form.attach("upload", File::new("a.txt", "text/plain", "a"))?;
        assert_says(&guest.click(form.fill("title", "Crumbs")?).await?, 200, "Crumbs #3");
        assert_says(&private(&guest.browser, "").await?, 200, "3 open");
    }
    Ok(())
}

#[tokio::test]
async fn a_new_project_is_not_taken() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let guest = Hasty::guest(&tracker, timing).await?;
        let form = guest.browser.open("/new").await?.form("Create")?;
        let project = guest.click(form.fill("slug", "kettle")?.fill("title", "Kettle")?).await?;
        assert_says(&project, 200, "Kettle Private");
    }
    Ok(())
}

#[tokio::test]
async fn deleting_ends_on_the_list() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let guest = Hasty::guest(&tracker, timing).await?;
        let form = private(&guest.browser, "/issues/2/delete").await?.form("Delete for good")?;
        assert_says(&guest.click(form).await?, 200, "1 open 0 closed");
    }
    Ok(())
}

#[tokio::test]
async fn an_owner_who_leaves_ends_on_the_first_page() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        give_role(&tracker.user(OWNER).await?, GUEST, "Owner").await?;
        let leaver = Hasty::guest(&tracker, timing).await?;
        let form = leave_form(&leaver.browser, "Leave project").await?;
        assert_says(&leaver.click(form).await?, 200, "New project");
    }
    Ok(())
}

#[tokio::test]
async fn logging_in_ends_logged_in() -> Outcome {
    let (tracker, wanted) = (Tracker::new().await, format!("{PUBLIC}/issues/new"));
    for timing in TIMINGS {
        let visitor = Hasty::new(&tracker, timing);
        let form = entry(&visitor.browser, &wanted, GUEST, SAMPLE_PASSWORD).await?;
        let reply = visitor.click(form).await?;
        assert_says(&reply, 200, "demo-guest Log out");
        assert_eq!(reply.url(), wanted);

        // The first click ends the session that the second is sent with.
        let form = entry(&visitor.browser, "/login", OWNER, SAMPLE_PASSWORD).await?;
        assert_says(&visitor.click(form).await?, 200, "demo-owner Log out");
    }
    Ok(())
}

#[tokio::test]
async fn logging_out_ends_logged_out() -> Outcome {
    let tracker = Tracker::new().await;
    for timing in TIMINGS {
        let guest = Hasty::guest(&tracker, timing).await?;
        let form = private(&guest.browser, "").await?.form("Log out")?;
        assert_says(&guest.click(form).await?, 200, "Sign up You have logged out.");
    }
    Ok(())
}

#[tokio::test]
async fn signing_up_ends_logged_in_or_says_that_the_account_was_made() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let visitor = Hasty::new(&tracker, timing);
        let url = format!("/signup?next={PUBLIC}");
        let mut reply =
            visitor.click(entry(&visitor.browser, &url, "Ada", SAMPLE_PASSWORD).await?).await?;

        // Of two that run at once, either can be the one that acts, and gets the cookie.
        let has_cookie = match timing {
            Timing::AtOnce => reply.url() == PUBLIC,
            Timing::BeforeTheReply => false,
            Timing::AfterTheReply => true,
        };
        if !has_cookie {
            assert_says(&reply, 200, "Your account was made");
            reply = visitor.click(reply.form("Log in")?.fill("password", SAMPLE_PASSWORD)?).await?;
        }
        assert_says(&reply, 200, "ada Log out");
        assert_eq!(reply.url(), PUBLIC);
    }
    Ok(())
}

#[tokio::test]
async fn changing_a_password_ends_logged_in_or_says_that_it_was_changed() -> Outcome {
    for timing in TIMINGS {
        let tracker = Tracker::new().await;
        let guest = Hasty::guest(&tracker, timing).await?;
        let form = password_form(&guest.browser, SAMPLE_PASSWORD, "a new password").await?;
        let reply = guest.click(form).await?;
        if reply.url() != "/" {
            assert_says(&reply, 200, "Your password was changed. Now log in.");
        }
        assert_says(
            &enter(&guest.browser, "/login", GUEST, "a new password").await?,
            200,
            "Log out",
        );
    }
    Ok(())
}
