//! Jobs, and what Rust may give them.

use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex};

use tinylinks::{JobArguments, Page, Program, RunErrorKind, module, tinylinks};

type Log = Arc<Mutex<Vec<String>>>;

module! { chores {
    predicate Posted() per form;
    extern use log: Log;
    extern type Ipv4Addr;
    extern fun block(address: Ipv4Addr) requires Posted() { log.lock().unwrap().push(format!("{address:?}")) }
    #[job] fun ban(addresses: [Ipv4Addr]) { for (address <- addresses) { block(address) } }
} }

fn worker(log: &Log) -> Program<Page> {
    tinylinks! {
        use chores;
        extern use log;
        extern var site: string = "shop".to_owned();
        extern fun note(site: string, days: u8, user: option<string>, loud: bool) requires Posted() {
            log.lock().unwrap().push(format!("{site} {days} {user:?} {loud}"))
        }
        #[job] fun remind(days: u8, user: option<string>, loud: bool) { note(site, days, user, loud) }
        #[job] fun idle() { redirect("/") }
    }
}

#[tokio::test]
async fn a_job_gets_its_arguments_and_the_extern_variables() {
    let log = Log::default();
    let worker = worker(&log);
    worker.run_job("remind", (3, Some("ada"), true)).await.unwrap();
    worker.run_job("remind", (&255_u64, None::<String>, false)).await.unwrap();
    worker.run_job("ban", (vec!["10.0.0.1"],)).await.unwrap();
    worker.run_job("idle", ()).await.unwrap();
    assert_eq!(
        *log.lock().unwrap(),
        ["shop 3 Some(\"ada\") true", "shop 255 None false", "10.0.0.1"]
    );
}

#[tokio::test]
async fn a_wrong_name_or_argument_is_an_error_and_nothing_runs() {
    async fn refused(name: &str, arguments: impl JobArguments, words: &str) {
        let log = Log::default();
        let error = worker(&log).run_job(name, arguments).await.unwrap_err();
        assert_eq!(error.kind(), RunErrorKind::Usage);
        assert!(error.to_string().contains(words), "{error}");
        assert!(log.lock().unwrap().is_empty());
    }
    refused("note", (), "no job named \"note\"").await;
    refused("remind", (3,), "takes 3 arguments, and was given 1").await;
    refused("idle", (3,), "takes 0 arguments").await;
    refused("remind", (256, Some("ada"), true), "`days`").await;
    refused("remind", (u64::MAX, Some("ada"), true), "`days`").await;
    refused("remind", ("3", Some("ada"), true), "`days`").await;
    refused("remind", (3, "ada", true), "`user`").await;
    refused("remind", (3, Some(1), true), "`user`").await;
    refused("remind", (3, Some("ada"), Some(true)), "`loud`").await;
    refused("ban", (vec!["10.0.0.1", "home"],), "`addresses`").await;
}

#[tokio::test]
async fn routes_and_jobs_do_not_reach_each_other() {
    let site = tinylinks! {
        #[job] fun nightly() { <p/> }
        #[route("/")] fun index() { <p/> }
    };
    for url in ["/nightly", "nightly", ""] {
        assert_eq!(site.visit(url).unwrap().status(), 404, "{url:?}");
    }
    for name in ["index", "/"] {
        assert!(site.run_job(name, ()).await.is_err());
    }
    assert!(tinylinks! { <p/> }.run_job("main", ()).await.is_err());
}
