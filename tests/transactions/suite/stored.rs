//! The library's table is stored data. A later release must know the records of this one, so
//! nothing that is written out here may change.

use sqlx::{Connection, Executor};
use tinylinks::{Database, tinylinks};
use tokio::task::JoinSet;

use super::fixture::{Fixture, location, posting};
use super::{Db, DbConnection, Place, sql};

/// The form of `golden`, as the fixture's server sealed it.
const TOKEN: &str =
    "Aj_Lz0BXyxmqLRVCaXtyz-x6eQmcYACjUODH5RGZMrNbnDjSiNStJfZWGH8SvSzvvjTjeRK8LWsjoyAOjMnJhK3XkyTx";
const DIGEST: &str = "d6ec6034f285a72a53810261cb38f1553b6639daf5fec3768208838282b90fad";

async fn golden() -> Fixture {
    let fixture = Fixture::new().await;
    let db = &fixture.db;
    let site = tinylinks! {
        predicate Posted() per form;
        extern transaction db;
        #[unguarded]
        extern async fun save() requires Posted() { db.execute("INSERT INTO items VALUES ('a')").await?; }
        #[route("/")]
        fun index() {
            form([title, tags: [string], urgent: bool, scan: option<file>, more: [file]], { save(); redirect("/saved") })
        }
    };
    Fixture { site, ..fixture }
}

async fn send(site: &Fixture) -> String {
    let parts = [
        ("name=\"_k\"", TOKEN),
        ("name=\"title\"", "Thé"),
        ("name=\"tags\"", "a"),
        ("name=\"tags\"", "b"),
        ("name=\"urgent\"", "on"),
        ("name=\"scan\"; filename=\"x.png\"\r\nContent-Type: image/png", "PNG"),
    ];
    let parts = parts.map(|(head, text)| {
        format!("--B\r\nContent-Disposition: form-data; {head}\r\n\r\n{text}\r\n")
    });
    let reply =
        site.answer(posting("multipart/form-data; boundary=B", parts.concat() + "--B--")).await;
    location(&reply).to_owned()
}

async fn a_record_is_written_as_it_always_was() {
    let site = golden().await;
    assert_eq!(send(&site).await, "/saved");
    let query = sqlx::query_as("SELECT * FROM tinylinks_submissions");
    let (digest, redirect, expires): (Vec<u8>, String, i64) =
        query.fetch_one(site.db.pool()).await.unwrap();
    assert_eq!((&hex::encode(digest)[..], &redirect[..], expires), (DIGEST, "/saved", 1_086_400));
    assert_eq!(Database::<Db>::SCHEMA, sql::GOLDEN_SCHEMA);
}

async fn a_record_of_an_earlier_release_is_known() {
    let site = golden().await;
    site.execute("DROP TABLE tinylinks_submissions").await;
    site.execute(sql::GOLDEN_SCHEMA).await;
    let record = sqlx::query("INSERT INTO tinylinks_submissions VALUES ($1, '/earlier', 1086400)");
    record.bind(hex::decode(DIGEST).unwrap()).execute(site.db.pool()).await.unwrap();
    assert_eq!(send(&site).await, "/earlier");
    assert!(site.items().await.is_empty());
}

async fn replicas_that_start_at_once_make_one_table() {
    let (place, mut replicas) = (Place::new().await, JoinSet::new());
    for _ in 0..6 {
        let url = place.url.clone();
        replicas.spawn(async move { Database::<Db>::connect(&url).await.map(drop) });
    }
    replicas.join_all().await.into_iter().for_each(Result::unwrap);
}

async fn another_table_of_that_name_is_an_error_at_the_start() {
    let place = Place::new().await;
    let mut connection = DbConnection::connect(&place.url).await.unwrap();
    connection.execute("CREATE TABLE tinylinks_submissions (expires BIGINT)").await.unwrap();
    let error = Database::<Db>::connect(&place.url).await.unwrap_err();
    assert!(error.to_string().contains("digest"), "{error}");
}

tests! {
    a_record_is_written_as_it_always_was
    a_record_of_an_earlier_release_is_known
    replicas_that_start_at_once_make_one_table
    another_table_of_that_name_is_an_error_at_the_start
}
