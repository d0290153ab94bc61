//! Guesses at passwords and sign-ups are limited.

use axum::extract::Request;
use axum::middleware::map_request;
use tinylinks::serve::browser::Browser;
use tracker::{SAMPLE_PASSWORD, Settings};

use crate::fixture::*;

/// How many tries are taken before one is refused. A slow run may have got a few back.
async fn tries(at_once: usize, mut status_of: impl AsyncFnMut(usize) -> Outcome<u16>) -> Outcome {
    for taken in 0..at_once + 10 {
        if status_of(taken).await? == 429 {
            assert!(taken >= at_once, "refused after {taken}");
            return Ok(());
        }
    }
    panic!("never refused");
}

/// A name that nobody has costs no hash.
async fn guess(browser: &Browser, number: usize) -> Outcome<u16> {
    Ok(enter(browser, "/login", &format!("nobody-{number}"), "a guess").await?.status().as_u16())
}

#[tokio::test]
async fn a_network_has_only_so_many_guesses() -> Outcome {
    let tracker = Tracker::new().await;
    let neighbour = |number| tracker.stranger_at(&format!("2001:db8::{number}"));
    tries(20, async |number| guess(&neighbour(number), number).await).await?;

    let refused = log_in(&neighbour(99), OWNER).await?;
    assert_says(&refused, 429, "too many tries");
    assert_eq!(refused.form("Log in")?.values("name")?, [OWNER]);
    let change = entry(&neighbour(99), "/password", OWNER, SAMPLE_PASSWORD).await?;
    assert_eq!(change.fill("new", "a new password")?.submit().await?.status(), 429);
    assert_says(&log_in(&tracker.stranger_at("2001:db8:1::"), OWNER).await?, 200, "Log out");
    Ok(())
}

#[tokio::test]
async fn a_name_takes_only_so_many_from_all_networks() -> Outcome {
    let tracker = Tracker::new().await;
    // These are IPv4 addresses, as a socket that takes both kinds reports them.
    tries(40, async |number| {
        guess(&tracker.stranger_at(&format!("::ffff:10.0.0.{number}")), 0).await
    })
    .await?;
    tracker.user(OWNER).await.map(drop)
}

#[tokio::test]
async fn a_network_has_only_so_many_sign_ups() -> Outcome {
    let tracker = Tracker::new().await;
    let sign_up = async |address, number| {
        let (browser, name) = (tracker.stranger_at(address), format!("user-{number}"));
        Ok(enter(&browser, "/signup", &name, SAMPLE_PASSWORD).await?.status().as_u16())
    };
    tries(20, async |number| sign_up("10.0.0.1", number).await).await?;
    assert_eq!(sign_up("10.0.0.2", 99).await?, 200);
    Ok(())
}

#[tokio::test]
async fn only_the_address_that_a_proxy_adds_is_believed() -> Outcome {
    for (proxy, of_another) in [(false, 429), (true, 422)] {
        let tracker = Tracker::with(Settings { proxy, ..Settings::default() }).await;
        let forwarded = |addresses: String| {
            Browser::new(tracker.app.clone().layer(map_request(move |mut request: Request| {
                request.headers_mut().insert("x-forwarded-for", addresses.parse().unwrap());
                async { request }
            })))
        };
        tries(20, async |number| {
            guess(&forwarded(format!("10.1.0.{number}, 10.0.0.1")), number).await
        })
        .await?;
        assert_eq!(guess(&forwarded("10.0.0.2".into()), 99).await?, of_another);
    }
    Ok(())
}
