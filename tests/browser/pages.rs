//! Reading a reply, and finding things in it.

use axum::Router;
use axum::routing::get;
use tinylinks::serve::browser::{Browser, Error};

use crate::page;

#[tokio::test]
async fn text_is_what_a_visitor_reads() {
    let page = page(
        "<title>no</title><h1>A &amp; <i>b</i>c</h1><p>d<br>e\n  f</p><script>no</script>
        <p hidden><b>no</b></p><textarea>no</textarea><table><tr><td>1<td>2</table>",
    );
    assert_eq!(page.await.text(), "A & bc d e f 1 2");
}

#[tokio::test]
async fn a_deep_page_takes_no_deep_stack() {
    assert_eq!(page(&format!("{}deep", "<span>".repeat(20_000))).await.text(), "deep");
}

#[tokio::test]
async fn a_download_is_bytes_and_no_page() -> Result<(), Error> {
    let headers =
        [("content-type", "text/html"), ("content-disposition", "Attachment; filename=a")];
    let body = b"<a href=/>\xff</a>";
    let reply = Browser::new(Router::new().route("/", get((headers, body)))).open("/").await?;
    assert_eq!((reply.bytes(), &*reply.html()), (&body[..], "<a href=/>\u{fffd}</a>"));
    assert_eq!(reply.text(), reply.html());
    assert!(reply.link("").unwrap_err().to_string().contains("not a page"));
    Ok(())
}

#[tokio::test]
async fn within_tells_rows_apart() -> Result<(), Error> {
    let page = page(
        "<form action=/e><input type=hidden name=k><div>People
        <div>Ada <a href=/ada>Show</a> <button name=drop value=1>Remove</button></div>
        <div>Alan <a href=/alan>Show</a> <button name=drop value=2>Remove</button></div></div></form>",
    )
    .await;
    let row = page.within("div", "Alan")?;
    assert_eq!([row.text(), row.link("Show")?], ["Alan Show Remove", "/alan"]);
    assert_eq!(row.form("Remove")?.submit().await?.text(), "GET /e?k=&drop=2");
    Ok(())
}

#[tokio::test]
async fn a_form_that_is_found_by_its_own_text_is_sent_as_by_enter() -> Result<(), Error> {
    let page = page(
        "<form action=/a>Draft <input type=submit name=first> <button name=second>Save</button></form>
        <form action=/b>Search <input name=q></form>",
    )
    .await;
    assert_eq!(page.form("Draft")?.submit().await?.text(), "GET /a?first=Submit");
    assert_eq!(page.form("Search")?.submit().await?.text(), "GET /b?q=");
    Ok(())
}

#[tokio::test]
async fn choices_go_by_their_labels_too_and_repeated_fields_in_order() -> Result<(), Error> {
    let page = page(
        "<form><label><input type=checkbox name=c value=1 checked> Bug</label>
        <input type=checkbox name=c value=2 id=two><label for=two>Docs</label>
        <select name=s><option>a<option value=2>b</select><select name=s><option>c<option>d</select>
        <input name=t><input name=t></form>",
    )
    .await;
    let form = page.form("")?.choose("c", ["Docs"])?.choose("s", ["b", "d"])?;
    let form = form.fill("t", "1")?.fill("t", "2")?.fill("t", "3")?;
    assert_eq!([form.values("s")?, form.values("t")?], [["2", "d"], ["1", "3"]]);
    assert_eq!(form.values("c")?, ["2"]);
    assert_eq!(form.clone().choose("c", ["Bug"])?.values("c")?, ["1"]);
    assert!(form.choose("c", [])?.values("c")?.is_empty());
    Ok(())
}
