//! The span of a request says what ran, and holds nothing that was sent.

use axum::Router;
use axum::middleware::from_fn_with_state;
use sqlx::Sqlite;
use tinylinks::serve::Server;
use tinylinks::serve::browser::{Browser, Error};
use tinylinks::{Database, Request, tinylinks};

use crate::client::server;
use crate::log::Log;

/// That of the `abort` below.
const ABORT_LINE: u32 = line!() + 16;

async fn browser() -> Browser {
    let db = Database::<Sqlite>::connect("sqlite::memory:").await.unwrap();
    sqlx::raw_sql("CREATE TABLE notes (text TEXT)").execute(db.pool()).await.unwrap();
    let program = tinylinks! {
        #![allow(unguarded)]
        predicate Posted() per form;
        extern transaction db;
        extern async fun save(text: string) requires Posted() {
            sqlx::query("INSERT INTO notes VALUES ($1)").bind(text).execute(db).await?;
        }
        extern fun narrow(number: u8) {}

        fun editor_(name) {
            var keep = form([text], {
                if text == "" { abort(422, <p>{name}</p>) }
                save(text);
                redirect(url(note(name, None)))
            });
            var leave = form([next], redirect(next));
            <div>
                <form action={keep}><input name="text"/> <button>"Keep"</button></form>
                <form action={leave}><input name="next"/> <button>"Leave"</button></form>
                {href(<p>{name}</p>)}
            </div>
        }
        #[route("/notes/{name}")] fun note(name: string, page: option<int>) { editor_(name) }
        #[route(PUT, "/notes/{name}")]
        fun put(name: string, #[json] change: (fault: int, number: int)) {
            switch change.fault {
                case 0 -> Elem(name ++ "!", [])
                case 1 -> Elem("p", [(name ++ " ", "")], [])
                case 2 -> abort(change.number, <p/>)
                case 3 -> redirectAway(name)
                case _ -> narrow(change.number); <p/>
            }
        }
    };
    let server = server(1).max_body(1000);
    let receive = from_fn_with_state(server.clone(), Server::receive);
    Browser::new(Router::new().fallback_service(server.route(program)).layer(receive))
}

/// The fields of the span of each request that has been answered since the last call.
fn spans(log: &Log) -> Vec<String> {
    let fields = |line: &str| {
        let (_, rest) = line.strip_suffix("}: tinylinks::serve::log: answered")?.split_once('{')?;
        Some(rest.to_owned())
    };
    log.take().lines().filter_map(fields).collect()
}

#[tokio::test]
async fn it_names_the_route_the_form_the_reply_and_the_fate_of_the_transaction() -> Result<(), Error>
{
    let (browser, log) = (browser().await, Log::start());
    let at = |method, rest: &str| format!("method={method} route=\"/notes/{{name}}\" {rest}");
    let place = |lines, column| format!("ended_at={}:{}:{column}", file!(), ABORT_LINE + lines);
    let keep =
        |rest: String| at("POST", &format!("sealed=\"form keep in editor_\" transaction={rest}"));
    let visit = || at("GET", "transaction=Committed tries=1 status=200");

    let page = browser.open("/notes/tea").await?;
    assert_eq!(spans(&log), [visit()]);
    page.click("Continue").await?;
    let link = "sealed=\"link in editor_\" transaction=Committed tries=1 status=200";
    assert_eq!(spans(&log), [at("GET", link)]);

    page.form("Keep")?.submit().await?;
    assert_eq!(spans(&log), [keep(format!("RolledBack tries=1 {} status=422", place(0, 33)))]);
    let form = page.form("Keep")?.fill("text", "green")?;
    form.submit().await?;
    assert_eq!(
        spans(&log),
        [keep(format!("Committed tries=1 {} status=303", place(2, 17))), visit()]
    );
    form.submit().await?;
    assert_eq!(spans(&log), [keep("Copy tries=0 status=303".into()), visit()]);

    browser.open("/notes/tea?_k=a").await?;
    assert_eq!(spans(&log), [at("GET", "failure=\"the token does not open\" status=400")]);
    page.form("Keep")?.fill("text", &"a".repeat(1000))?.submit().await?;
    assert_eq!(spans(&log), ["method=POST failure=\"the body is too large\" status=413"]);
    Ok(())
}

#[tokio::test]
async fn no_line_holds_a_path_a_field_a_token_or_a_value() -> Result<(), Error> {
    const SECRET: &str = "4111111";
    let (browser, log) = (browser().await, Log::start());
    let path = format!("/notes/{SECRET}");

    let page = browser.open(&format!("{path}?page={SECRET}&{SECRET}")).await?;
    let mut statuses = vec![
        page.click("Continue").await?.status(),
        page.form("Keep")?.fill("text", SECRET)?.submit().await?.status(),
        page.form("Leave")?.fill("next", &format!("//{SECRET}"))?.submit().await?.status(),
    ];
    for url in
        [format!("/{SECRET}"), format!("{path}?page=a{SECRET}"), format!("{path}?_k={SECRET}")]
    {
        statuses.push(browser.open(&url).await?.status());
    }
    statuses.push(browser.request(Request::new(&format!("A{SECRET}"), &path)).await?.status());
    let faults = (0..5).map(|fault| format!(r#"{{"fault": {fault}, "number": {SECRET}}}"#));
    let unfit = [
        format!("[{SECRET}"),
        format!(r#"{{"a{SECRET}": 1, "a{SECRET}": 2, "fault": "{SECRET}"}}"#),
    ];
    for body in faults.chain(unfit) {
        let request = Request::new("PUT", &path).with_header("content-type", "application/json");
        statuses.push(browser.request(request.with_body(body)).await?.status());
    }
    assert_eq!(statuses, [200, 200, 500, 404, 400, 400, 405, 500, 500, 500, 500, 500, 400, 422]);

    let (log, link) = (log.take(), page.link("Continue")?);
    assert_eq!(log.matches("a TinyLinks page failed").count(), 6, "{log}");
    let form = page.form("Keep")?.values("_k")?.remove(0);
    for secret in [SECRET, &link[link.len() - 12..], &form[form.len() - 12..]] {
        assert!(!log.contains(secret), "{secret} is in:\n{log}");
    }
    Ok(())
}
