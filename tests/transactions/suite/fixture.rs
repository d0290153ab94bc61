//! A database with the site on it, and one visitor who has the site's first page open.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use axum::body::Body;
use axum::http::{Request, Response};
use sqlx::pool::PoolOptions;
use sqlx::{AssertSqlSafe, Executor};
use tinylinks::serve::{Key, Server};
use tinylinks::{Database, Page, Program};

use super::site::site;
use super::{Db, Place, sql};
use crate::markup::{forms, showing};
use crate::probe::Probe;

pub const COOKIE: &str = "tinylinks=AAAAAAAAAAAAAAAAAAAAAA";
const FORM_TYPE: &str = "application/x-www-form-urlencoded";

#[derive(Clone)]
pub struct Fixture {
    pub place: Arc<Place>,
    pub db: Database<Db>,
    pub probe: Probe,
    pub server: Server,
    pub site: Program<Page>,
    /// The server's clock.
    pub seconds: Arc<AtomicU64>,
}

pub type Reply = Response<String>;

impl Fixture {
    pub async fn new() -> Fixture {
        Fixture::with(PoolOptions::new(), |options| options).await
    }

    /// Whatever keeps a connection then stops the next run.
    pub async fn with_one_connection() -> Fixture {
        Fixture::with(PoolOptions::new().max_connections(1), |options| options).await
    }

    pub async fn with(
        pool: PoolOptions<Db>,
        change: impl FnOnce(sql::Options) -> sql::Options,
    ) -> Fixture {
        let place = Place::new().await;
        let db = Database::connect_with(pool, change(place.url.parse().unwrap())).await.unwrap();
        let (probe, seconds) = (Probe::default(), Arc::new(AtomicU64::new(1_000_000)));
        let (reported, clock) = (probe.clone(), seconds.clone());
        let server = Server::new(Key::from_bytes([7; 32]))
            .clock(move || {
                SystemTime::UNIX_EPOCH + Duration::from_secs(clock.load(Ordering::SeqCst))
            })
            .error_page(move |failure, _| {
                reported.report(failure);
                None
            });
        let site = site(&db, &probe);
        let fixture = Fixture { place: Arc::new(place), db, probe, server, site, seconds };
        fixture.execute("CREATE TABLE items (name TEXT PRIMARY KEY)").await;
        fixture
    }

    /// With pools of its own.
    pub async fn replica(&self) -> Fixture {
        let db = Database::connect(&self.place.url).await.unwrap();
        Fixture { site: site(&db, &self.probe), db, ..self.clone() }
    }

    /// With a probe of its own, so that a test can hold its runs alone.
    pub fn slow_twin(&self) -> Fixture {
        let probe = Probe::default();
        Fixture { site: site(&self.db, &probe), probe, ..self.clone() }
    }

    pub async fn execute(&self, sql: &str) {
        self.db.pool().execute(AssertSqlSafe(sql.to_owned())).await.unwrap();
    }

    pub async fn number(&self, sql: &'static str) -> i64 {
        sqlx::query_scalar(sql).fetch_one(self.db.pool()).await.unwrap()
    }

    pub async fn items(&self) -> Vec<String> {
        let query = sqlx::query_scalar("SELECT name FROM items ORDER BY name");
        query.fetch_all(self.db.pool()).await.unwrap()
    }

    pub async fn records(&self) -> i64 {
        self.number("SELECT count(*) FROM tinylinks_submissions").await
    }

    #[track_caller]
    pub fn assert_nothing_saved(&self) -> impl Future<Output = ()> {
        let caller = std::panic::Location::caller();
        async move { assert_eq!((self.items().await, self.records().await), (vec![], 0), "{caller}") }
    }

    pub async fn answer(&self, request: Request<Body>) -> Reply {
        self.server.answer(&self.site, request).await
    }

    pub async fn get(&self, url: &str) -> Reply {
        self.answer(Request::get(url).header("cookie", COOKIE).body(Body::empty()).unwrap()).await
    }

    /// Runs `script` in a `GET` route.
    pub async fn read(&self, script: &str) -> Reply {
        self.get(&format!("/read?{}", encoded(&[("script", script)]))).await
    }

    /// The token of the form with this button, on a new first page.
    pub async fn token(&self, button: &str) -> String {
        showing(forms(self.get("/").await.body()), button)
    }

    pub async fn post(&self, token: &str, script: &str) -> Reply {
        self.answer(posting(FORM_TYPE, encoded(&[("script", script), ("_k", token)]))).await
    }

    pub async fn post_body(&self, body: String) -> Reply {
        self.answer(posting(FORM_TYPE, body)).await
    }

    /// Runs `script` in a form that has not been sent before.
    pub async fn submit(&self, script: &str) -> Reply {
        self.post(&self.token("Once").await, script).await
    }
}

pub fn posting(content_type: &str, body: String) -> Request<Body> {
    let request = Request::post("/").header("cookie", COOKIE).header("content-type", content_type);
    request.body(body.into()).unwrap()
}

fn encoded(pairs: &[(&str, &str)]) -> String {
    form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
}

pub fn location(reply: &Reply) -> &str {
    assert_eq!(reply.status(), 303, "{}", reply.body());
    reply.headers()["location"].to_str().unwrap()
}
