//! A route that is not `GET` is one transaction, as a form is.

use std::sync::Arc;
use std::time::Duration;

use sqlx::Sqlite;
use tinylinks::{Database, Page, Program, tinylinks};
use tokio::sync::{Notify, mpsc};

use crate::client::{get, send, text};

const JSON: [(&str, &str); 1] = [("content-type", "application/json")];

/// With what its put-off calls have sent.
async fn counter() -> (Program<Page>, mpsc::UnboundedReceiver<i64>, Arc<Notify>) {
    let db = Database::<Sqlite>::connect("sqlite::memory:").await.unwrap();
    sqlx::raw_sql("CREATE TABLE counter (n INTEGER); INSERT INTO counter VALUES (0)")
        .execute(db.pool())
        .await
        .unwrap();
    let ((mailbox, mail), gate) = (mpsc::unbounded_channel(), Arc::new(Notify::new()));
    let opener = gate.clone();
    let site = tinylinks! {
        #![unguarded]
        predicate Posted() per form;
        extern transaction db;
        extern use mailbox, gate;
        extern async fun read() -> int { sqlx::query_scalar("SELECT n FROM counter").fetch_one(&mut *db).await? }
        extern async fun write(n: int) requires Posted() {
            sqlx::query("UPDATE counter SET n = ?").bind(n).execute(&mut *db).await?;
        }
        extern async fun wait() { mailbox.send(-1)?; gate.notified().await }
        #[after_commit] extern fun mail(n: int) requires Posted() { mailbox.send(n)? }

        #[route("/")] fun show() { reply(200, json(read())) }
        #[route(POST, "/")]
        fun add(#[json] ending: string) {
            var n = read() + 1;
            write(n);
            mail(n);
            switch ending {
                case "abort" -> abort(409, json(n))
                case "header" -> { setHeader("X-A", "\n"); <p/> }
                case "public" -> { setHeader("Cache-Control", "public"); href(<p/>) }
                case "wait" -> { wait(); <p/> }
                _ -> reply(201, json(n))
            }
        }
    };
    (site, mail, opener)
}

#[tokio::test]
async fn a_reply_commits_and_an_abort_or_a_fault_rolls_back() {
    let (site, mut mail, _) = counter().await;
    for (ending, status) in [("abort", 409), ("header", 500), ("public", 500), ("reply", 201)] {
        let body = format!("{ending:?}");
        assert_eq!(send(&site, "POST /", &JSON, &body).await.status(), status);
        let unserved = site.visit_async(&format!("POST / {body}")).await;
        assert_eq!(unserved.map_or(500, |page| page.status()), status);
    }
    assert_eq!(text(&get(&site, "/").await), "2");
    assert_eq!([(); 3].map(|()| mail.try_recv().ok()), [Some(1), Some(2), None]);
}

#[tokio::test]
async fn requests_at_once_run_as_if_in_turn_and_none_is_a_copy() {
    let (site, _mail, _) = counter().await;
    let mut tasks = tokio::task::JoinSet::new();
    for site in vec![site.clone(); 10] {
        tasks.spawn(async move {
            text(&send(&site, "POST /", &JSON, "\"\"").await).parse::<i64>().unwrap()
        });
    }
    let mut counts = tasks.join_all().await;
    counts.sort_unstable();
    assert_eq!(counts, Vec::from_iter(1..=10));
}

#[tokio::test]
async fn it_runs_to_its_end_when_its_client_goes_away() {
    let (site, mut mail, gate) = counter().await;
    tokio::select! {
        _ = send(&site, "POST /", &JSON, "\"wait\"") => panic!("it waits"),
        waiting = mail.recv() => assert_eq!(waiting, Some(-1)),
    }
    gate.notify_one();
    assert_eq!(tokio::time::timeout(Duration::from_secs(60), mail.recv()).await, Ok(Some(1)));
}
