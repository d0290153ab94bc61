//! Two replicas are replaced one by one, while each sample account keeps commenting.

use std::collections::{BTreeMap, HashSet};
use std::net::SocketAddr;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::extract::Request;
use tempfile::TempDir;
use tinylinks::serve::browser::Browser;
use tracker::{SAMPLE_ACCOUNTS, SAMPLE_PASSWORD};

use crate::builds::{Build, NEW_MARKUP, Replica};
use crate::child::agent;
use crate::fixture::{Outcome, assert_says, log_in};
use crate::nginx::{Nginx, REPLICA};

const MOST_COMMENTS_EACH: usize = 300;
/// Of each sort that a stage of the deploy can have.
const COMMENTS_WANTED: usize = 10;

/// One comment.
struct Posted {
    user: &'static str,
    shown_by: Build,
    /// The address of the replica that took it.
    taker: String,
}

/// A browser that goes through nginx, and the replica that took its latest `POST`.
fn through(nginx: SocketAddr) -> (Browser, Arc<Mutex<String>>) {
    let taker = Arc::new(Mutex::new(String::new()));
    let latest = taker.clone();
    let forward = async move |request: Request| {
        let (mut head, body) = request.into_parts();
        let (is_post, client) = (head.method == "POST", agent());
        head.uri = format!("http://{nginx}{}", head.uri).parse().unwrap();
        let sent = Request::from_parts(head, to_bytes(body, 1 << 20).await.unwrap().to_vec());
        let reply = client.run(client.configure_request(sent).max_redirects(0).build()).unwrap();
        if is_post {
            *taker.lock().unwrap() = reply.headers()[REPLICA].to_str().unwrap().to_owned();
        }
        reply.map(|mut body| Body::from(body.read_to_vec().unwrap()))
    };
    (Browser::new(Router::new().fallback(forward)), latest)
}

/// It logs in once, and keeps three forms open from before the deploy until after it.
#[tokio::main(flavor = "current_thread")]
async fn visit(
    user: &'static str,
    nginx: SocketAddr,
    is_over: &AtomicBool,
    posted: Sender<Posted>,
) -> Outcome {
    let issue = |round: usize| format!("/projects/teapot/issues/{}", 3 + round % 10);
    let ((browser, taker), (stranger, _)) = (through(nginx), through(nginx));
    assert_says(&log_in(&browser, user).await?, 200, user);
    let early = browser.open(&issue(0)).await?;
    let login = stranger.open("/login").await?;
    assert!(!early.html().contains(NEW_MARKUP) && !login.html().contains(NEW_MARKUP));

    for round in (0..MOST_COMMENTS_EACH).take_while(|_| !is_over.load(Ordering::Relaxed)) {
        let (page, text) =
            (browser.open(&issue(round)).await?, format!("Round {round} of {user}."));
        assert_says(&page.form("Comment")?.fill("comment", &text)?.submit().await?, 200, &text);
        let shown_by = if page.html().contains(NEW_MARKUP) { Build::Edited } else { Build::Old };
        posted.send(Posted { user, shown_by, taker: taker.lock().unwrap().clone() }).unwrap();
    }
    assert!(is_over.load(Ordering::Relaxed), "the load ended before the deploy");

    let text = format!("{user} typed this before the deploy.");
    let reply = early.form("Comment")?.fill("comment", &text)?.submit().await?;
    assert_says(&reply, 200, &text);
    assert!(reply.html().contains(NEW_MARKUP));
    let form = login.form("Log in")?.fill("name", user)?.fill("password", SAMPLE_PASSWORD)?;
    assert_says(&form.submit().await?, 200, user);
    assert_says(&early.form("Log out")?.submit().await?, 200, "Log in");
    Ok(())
}

#[test]
#[ignore = "needs nginx, and builds the tracker again"]
fn a_rolling_deploy_loses_no_request_no_login_and_no_open_form() {
    use Build::{Edited, Old};

    assert!(Edited.path().exists());
    let folder = TempDir::new().unwrap();
    let mut replicas: Vec<Replica> = [Old, Old].map(|build| build.start(folder.path())).into();
    let nginx = Nginx::start(&replicas);
    let mut builds: BTreeMap<_, _> =
        replicas.iter().map(|each| (each.address.clone(), Old)).collect();
    let (is_over, (sender, posted)) = (&AtomicBool::new(false), channel());
    let mut counts = BTreeMap::<_, usize>::new();

    std::thread::scope(|scope| {
        for user in SAMPLE_ACCOUNTS {
            let (sender, address) = (sender.clone(), nginx.address);
            scope.spawn(move || visit(user, address, is_over, sender).unwrap());
        }
        drop(sender);
        // So that each has its early forms from the old build.
        let mut starting = HashSet::from(SAMPLE_ACCOUNTS);
        while !starting.is_empty() {
            starting.remove(posted.recv().expect("the visitors have stopped").user);
        }
        let stages = [&[(Old, Old)][..], &[(Old, Edited), (Edited, Old)], &[(Edited, Edited)]];
        for (replaced, wanted) in stages.into_iter().enumerate() {
            if let Some(index) = replaced.checked_sub(1) {
                let leaving = std::mem::replace(&mut replicas[index], Edited.start(folder.path()));
                builds.insert(replicas[index].address.clone(), Edited);
                nginx.switch_to(&replicas);
                leaving.stop();
            }
            let mut count = |Posted { shown_by, taker, .. }| {
                let pair = (shown_by, builds[&taker]);
                *counts.entry(pair).or_default() += 1;
                pair
            };
            posted.try_iter().for_each(|earlier| _ = count(earlier));
            let mut missing = wanted.repeat(COMMENTS_WANTED);
            while !missing.is_empty() {
                let pair = count(posted.recv().expect("the visitors have stopped"));
                if let Some(found) = missing.iter().position(|each| *each == pair) {
                    missing.remove(found);
                }
            }
        }
        is_over.store(true, Ordering::Relaxed);
    });
    println!("comments, by the build that showed the form and the one that took it: {counts:?}");
}
