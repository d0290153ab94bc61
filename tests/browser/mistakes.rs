//! A step that no visitor could take is an error, which says what the page has.

use tinylinks::serve::browser::Error;

use crate::cases::Step::{Attach, Choose, Fill, Tick};
use crate::{page, take};

fn message<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    format!("{:?}", result.unwrap_err()).replace(" in the page at /start?old=1 (200 OK)", "")
}

#[tokio::test]
async fn a_link_a_form_or_a_part_must_be_there_once() {
    let page = page(
        "<a href=1>Add Tea</a> <a href=2>Add Jam</a> <a href='http://['>Bad</a> <form>Search</form>
        <form><button disabled>Pay</button></form> <form method=dialog><button>Close</button></form>",
    )
    .await;
    for (found, expected) in [
        (
            message(page.link("Tae")),
            r#"no link matches "Tae", which has "Add Tea", "Add Jam", "Bad""#,
        ),
        (
            message(page.link("Add")),
            r#"more than one link matches "Add": "Add Tea", "Add Jam"; give more of its text, or use `within`"#,
        ),
        (message(page.link("Bad")), r#""http://[" is not a URL"#),
        (message(page.form("Buy")), r#"no form matches "Buy", which has "Pay", "Close", "Search""#),
        (
            message(page.form("")),
            r#"more than one form matches "": "Search", "Pay", "Close"; give more of its text, or use `within`"#,
        ),
        (message(page.form("Pay").unwrap().submit().await), r#""Pay" is disabled"#),
        (
            message(page.form("Close").unwrap().submit().await),
            r#"the form has method="dialog", so it sends nothing"#,
        ),
        (message(page.within("tr", "a")), r#"no element matches "a", which has none"#),
        (message(page.within("[", "")), r#""[" is not a CSS selector"#),
    ] {
        assert_eq!(found, expected);
    }
}

#[tokio::test]
async fn a_field_takes_only_what_a_visitor_could_enter() -> Result<(), Error> {
    let page = page(
        "<form><input name=t> <input type=number name=n> <input type=hidden name=h> <input name=o readonly>
        <fieldset disabled><input name=d></fieldset> <input type=radio name=r> <input type=file name=f>
        <input type=checkbox name=g value=1> <input type=checkbox name=g value=2>
        <select name=s><option>a<option disabled>b</select></form>",
    )
    .await;
    let form = take(page.form("")?, &Attach("f", "first", b""))?;
    for (step, expected) in [
        (
            Fill("x", ""),
            r#"no field matches "x" in the form, which has "t", "n", "h", "o", "d", "r", "f", "g", "s""#,
        ),
        (Fill("h", ""), r#""h" is hidden or read-only"#),
        (Fill("o", ""), r#""o" is hidden or read-only"#),
        (Fill("d", ""), r#""d" is disabled"#),
        (Fill("s", "a"), r#""s" is a select, so use `choose`"#),
        (Fill("n", "ten"), r#""n" cannot hold "ten"; a browser would send """#),
        (Fill("t", "a\nb"), r#""t" cannot hold "a\nb"; a browser would send "ab""#),
        (Tick("t"), r#""t" is a text field, so use `fill`"#),
        (
            Tick("g"),
            r#"more than one field matches "g" in the form: "1", "2"; use `choose` for a group"#,
        ),
        (Choose("s", &["c"]), r#"no choice matches "c" in the field "s", which has "a", "b""#),
        (Choose("s", &["b"]), r#""b" is disabled"#),
        (Choose("s", &["a", "b"]), r#""s" takes 1 at a time, and was given 2"#),
        (Choose("r", &[]), r#""r" takes 1 at a time, and was given 0"#),
        (Attach("f", "second", b""), r#""f" takes 1 at a time, and was given 2"#),
    ] {
        assert_eq!(message(take(form.clone(), &step)), expected);
    }
    Ok(())
}

#[tokio::test]
async fn a_test_can_forge_what_no_visitor_is_offered() {
    let page = page("<form action=/echo><input type=checkbox name=ids value=1 checked><button>Go</button></form>").await;
    let form = page.form("Go").unwrap();
    assert!(form.clone().choose("ids", ["4"]).is_err());
    let reply = form.forge("ids", ["4", "5"]).forge("admin", ["yes"]).submit().await.unwrap();
    assert!(reply.url().ends_with("/echo?ids=4&ids=5&admin=yes"), "{}", reply.url());
}
