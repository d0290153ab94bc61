//! A blog on the types that real applications use: rows from sqlx, a UUID, a date, a newtype id and maud.

#![deny(warnings)]

use std::error::Error;

use sqlx::SqlitePool;
use sqlx::sqlite::SqlitePoolOptions;
use tinylinks::{Data, Page, Program, tinylinks};
use uuid::Uuid;

#[derive(Clone, Copy, Debug, PartialEq, sqlx::Type, Data)]
#[sqlx(transparent)]
struct PostId(i64);

#[derive(Debug, PartialEq, sqlx::Type, Data)]
enum Status {
    Draft,
    Live,
}

#[derive(Debug, PartialEq, sqlx::FromRow, Data)]
struct Post {
    id: PostId,
    author: Uuid,
    title: String,
    views: u32,
    status: Status,
    summary: Option<String>,
}

const ANN: Uuid = Uuid::from_u128(0xa11);

async fn database() -> SqlitePool {
    let db = SqlitePoolOptions::new().max_connections(1).connect("sqlite::memory:").await.unwrap();
    let schema = "CREATE TABLE posts (id INTEGER PRIMARY KEY, author BLOB, title TEXT UNIQUE,
        views INTEGER DEFAULT 0, status TEXT DEFAULT 'Draft', summary TEXT)";
    sqlx::query(schema).execute(&db).await.unwrap();
    db
}

fn blog(db: &SqlitePool) -> Program<Page> {
    tinylinks! {
        extern use db;
        extern type uuid::Uuid;
        use PostId;
        use Status;
        use Post;

        extern var me: Uuid = ANN;
        extern async fun posts() -> [Post] {
            sqlx::query_as("SELECT * FROM posts").fetch_all(&db).await?
        }
        extern async fun create(author: Uuid, title: string) -> result<PostId, string> {
            let insert = "INSERT INTO posts (author, title) VALUES (?, ?) RETURNING id";
            match sqlx::query_scalar(insert).bind(author).bind(&title).fetch_one(&db).await {
                Err(sqlx::Error::Database(error)) if error.is_unique_violation() => {
                    Err(format!("{title} is taken"))
                }
                other => Ok(other?),
            }
        }
        extern async fun save(post: Post) requires Mine(post) = async move |post| {
            let update = sqlx::query("UPDATE posts SET status = ?, views = ? WHERE id = ?");
            update.bind(post.status).bind(post.views).bind(post.id).execute(&db).await.map(drop)
        };
        extern fun heading(title: string) -> xml { maud::html! { h2 { (title) } } }
        extern fun rule() -> xml = || maud::html! { hr; };

        fun publish(post) {
            var live = (post with status = Live, views = post.views + 1);
            if live.author == me { event Mine(live); save(live) }
            home("")
        }
        fun home(notice) {
            <main>
                {notice}
                {for (post <- posts()) {
                    <article id={post.id}>
                        {heading(post.title)} {post.author} {rule()}
                        {if post.status == Draft { <a href={href(publish(post))}>"Publish"</a> }}
                    </article>
                }}
                {form([title], switch create(me, title) { case Ok(_) -> home("") case Err(why) -> home(why) })}
            </main>
        }
        home("")
    }
}

#[tokio::test]
async fn rows_come_in_and_go_back() {
    let db = database().await;
    let home = blog(&db).run_async().await.unwrap();
    let page = home.forms()[0].submit_async(&[("title", "<Tea>")]).await.unwrap();
    let article = format!(r#"<article id="1"><h2>&lt;Tea&gt;</h2>{ANN}<hr>"#);
    assert!(page.to_string().contains(&article), "{page}");

    let again = home.forms()[0].submit_async(&[("title", "<Tea>")]).await.unwrap();
    assert!(again.to_string().starts_with("<main>&lt;Tea&gt; is taken"));

    // On another task, as a server would.
    let link = page.link("Publish").unwrap();
    let live = tokio::spawn(async move { link.follow_async().await }).await.unwrap().unwrap();
    assert!(live.link("Publish").is_none());
    let post: Post = sqlx::query_as("SELECT * FROM posts").fetch_one(&db).await.unwrap();
    assert_eq!((post.id, post.author, post.views, post.status), (PostId(1), ANN, 1, Status::Live));
}

#[test]
fn serde_and_a_program_each_see_their_own_fields() {
    #[derive(serde::Deserialize, sqlx::FromRow, Data)]
    #[serde(rename_all = "camelCase")]
    struct Account {
        #[sqlx(rename = "name")]
        full_name: String,
        #[serde(default)]
        #[tinylinks(hidden)]
        _hash: Vec<u8>,
    }
    let program = tinylinks! {
        use Account;
        extern fun account() -> Account { serde_json::from_str(r#"{"fullName": "Ann"}"#)? }
        account()
    };
    assert_eq!(program.run().unwrap().to_string(), r#"(full_name = "Ann")"#);
}

#[tokio::test]
async fn an_error_from_sqlx_is_the_source_of_the_fault() {
    let db = database().await;
    db.close().await;
    let error = blog(&db).run_async().await.unwrap_err();
    assert!(matches!(error.source().unwrap().downcast_ref(), Some(sqlx::Error::PoolClosed)));
}

#[test]
fn dates_and_the_structs_and_enums_of_other_crates() {
    let program = tinylinks! {
        extern type jiff::civil::Date;
        extern enum jiff::civil::Weekday { Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday }
        extern struct sqlx::migrate::AppliedMigration as Applied { version: i64, .. }
        extern fun parse(text: string) -> option<Date> { text.parse().ok() }
        extern fun tomorrow(date: Date) -> Date { date.tomorrow()? }
        extern fun weekday(date: Date) -> Weekday { date.weekday() }
        extern fun applied() -> Applied {
            sqlx::migrate::AppliedMigration { version: 3, checksum: Vec::new().into() }
        }

        for (text <- ["20240228", "2024-02-30"]) {
            switch parse(text) {
                case Some(date) -> Ok((tomorrow(date), weekday(date), <time datetime={date}>{date}</time>))
                case None -> Err(applied().version)
            }
        }
    };
    let [first, second] = <[_; 2]>::try_from(program.run().unwrap().into_value()).unwrap();
    let (next, weekday, page) = first.unwrap();
    assert_eq!((next, weekday), (jiff::civil::date(2024, 2, 29), jiff::civil::Weekday::Wednesday));
    assert_eq!(page.to_string(), r#"<time datetime="2024-02-28">2024-02-28</time>"#);
    assert_eq!(second.unwrap_err(), 3);
}
