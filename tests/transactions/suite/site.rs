//! A site that does what it is told. Each line of a script is a verb, and then its text.

use sqlx::{AssertSqlSafe, Connection, Executor};
use tinylinks::{Database, File, Page, Program, module, tinylinks};

use super::{Db, DbConnection};
use crate::probe::Probe;

async fn execute(db: &mut DbConnection, sql: String) -> sqlx::Result<()> {
    db.execute(AssertSqlSafe(sql)).await.map(drop)
}

fn insert(item: &str) -> String {
    format!("INSERT INTO items VALUES ('{item}')")
}

module! { store {
    predicate Posted() per form;
    extern transaction db: Database<Db>;

    extern async fun add(item: string) requires Posted() { execute(db, insert(&item)).await? }
    extern async fun write(sql: string) requires Posted() = async |sql| execute(db, sql).await;
    extern async fun add_unguarded(item: string) = |item| execute(db, insert(&item));
    extern async fun add_by_anyhow(item: string) requires Posted() {
        execute(db, insert(&item)).await.map_err(anyhow::Error::from)?
    }
    extern async fun caught(sql: string) requires Posted() { drop(execute(db, sql).await) }
    extern async fun caught_and_added(sql: string) requires Posted() {
        drop(execute(db, sql).await);
        drop(execute(db, insert("after the error")).await);
    }
    extern async fun add_if_free(item: string) -> bool requires Posted() {
        let mut savepoint = db.begin().await?;
        match execute(&mut savepoint, insert(&item)).await {
            Err(sqlx::Error::Database(error)) if error.is_unique_violation() => false,
            other => { other?; savepoint.commit().await?; true }
        }
    }
    extern async fun leak_savepoint() { std::mem::forget(db.begin().await?) }
    extern async fun add_and_panic() requires Posted() {
        execute(db, insert("before the panic")).await?;
        panic!("out of cheese")
    }
    extern async fun count() -> int {
        sqlx::query_scalar("SELECT count(*) FROM items").fetch_one(&mut *db).await?
    }
    extern async fun text_of(sql: string) -> string {
        sqlx::query_scalar(AssertSqlSafe(sql)).fetch_one(db).await?
    }
} }

pub fn site(db: &Database<Db>, probe: &Probe) -> Program<Page> {
    let pool = db.pool().clone();
    tinylinks! {
        #![allow(write_outside_transaction, unguarded)]
        use store;
        extern transaction db;
        extern use probe, pool;

        extern fun steps(script: string) -> [(string, string)] {
            let steps = script.lines().map(|line| line.split_once(' ').unwrap_or((line, "")));
            steps.map(|(verb, text)| (verb.to_owned(), text.to_owned())).collect()
        }
        extern fun note(text: string) { probe.note(text) }
        extern fun noted(text: string) -> usize { probe.count(&text) }
        extern async fun until(text: string) { probe.until(&text).await }
        extern async fun meet() { probe.meet().await }
        extern fun charge_card() requires Posted() { probe.note("charged") }
        extern async fun elsewhere(sql: string) { execute(&mut *pool.acquire().await?, sql).await? }
        extern fun as_file(text: string) -> file { File::new("a.txt", "text/plain", text) }
        extern fun long_text() -> string { "x".repeat(5000) }

        #[after_commit]
        extern async fun mail(to: string) requires Posted() {
            let saved: i64 = sqlx::query_scalar("SELECT count(*) FROM items").fetch_one(&pool).await?;
            probe.note(format!("mail {to} of {saved}"));
            assert!(to != "panic", "the mailer broke");
            if to == "nobody" { Err("no such mailbox")? }
        }
        #[after_commit]
        extern fun log(text: string) { probe.note(text) }

        fun spin(n) { spin(n + 1) }

        fun reading(verb, text) {
            switch verb {
                case "note" -> note(text)
                case "until" -> until(text)
                case "meet" -> meet()
                case "count" -> note("count " ++ intToString(count()))
                case "show" -> note(text_of(text))
                case "add_unguarded" -> add_unguarded(text)
                case "elsewhere" -> elsewhere(text)
                case "log" -> log(text)
                case "leak_savepoint" -> leak_savepoint()
                case "abort_unless_empty" -> if count() > 0 { abort(422, <p>"Taken"</p>) }
                case "abort_once" -> if noted("aborted") == 0 { note("aborted"); abort(422, <p/>) }
                case "abort" -> abort(403, <p>"No, with " {count()}</p>)
                case "redirect" -> redirect(text)
                case "redirect_to_link" -> redirect(href(<p>"Linked " {text}</p>))
                case "send" -> send(as_file(text))
                case "divide" -> note(intToString(1 / noted(text)))
                case "spin" -> spin(0)
                case "unsealable" -> { var long = long_text(); redirect(href(<p>{long}</p>)) }
                case _ -> abort(400, <p>"No verb " {verb}</p>)
            }
        }

        fun writing(verb, text) {
            switch verb {
                case "add" -> add(text)
                case "add_if_empty" -> if count() == 0 { add(text) }
                case "write" -> write(text)
                case "add_by_anyhow" -> add_by_anyhow(text)
                case "caught" -> caught(text)
                case "caught_and_added" -> caught_and_added(text)
                case "add_if_free" -> note(if add_if_free(text) { "free" } else { "taken" })
                case "panic" -> add_and_panic()
                case "charge" -> charge_card()
                case "mail" -> mail(text)
                case "post" -> { post([], form([], { add(text); <p/> })); () }
                case _ -> reading(verb, text)
            }
        }

        fun write_all(script) { for (step <- steps(script)) { var (verb, text) = step; writing(verb, text) }; <p>"Done"</p> }
        fun read_all(script) { for (step <- steps(script)) { var (verb, text) = step; reading(verb, text) }; <p>"Read"</p> }

        #[route("/")]
        fun index() {
            <div>
                <form action={form([script], write_all(script))}><textarea name="script"></textarea><button>"Once"</button></form>
                <form action={form([script], write_all(script))}><textarea name="script"></textarea><button>"Twin"</button></form>
                <form action={#[repeatable] form([script], write_all(script))}><textarea name="script"></textarea><button>"Again"</button></form>
                <form action={form([tags: [string], urgent: bool, upload: option<file>], { add("upload " ++ intToString(count())); <p/> })}>
                    <input name="tags"/> <input name="urgent"/> <input type="file" name="upload"/> <button>"Upload"</button>
                </form>
                <a href={href(read_all("add_unguarded by a link"))}>"Sneak"</a>
            </div>
        }

        #[route("/read")]
        fun read(script: string) { read_all(script) }

        #[job]
        fun job(script: string) { write_all(script) }
    }
}
