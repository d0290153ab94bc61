//! The same rules with no server.

use tinylinks::{Outcome, Page, RunError, RunErrorKind, tinylinks};

use super::fixture::Fixture;

async fn submit(page: &Page, button: &str, script: &str) -> Result<Outcome<Page>, RunError> {
    page.form(button).unwrap().submit_async(&[("script", script)]).await
}

async fn a_form_commits_or_rolls_back_and_a_link_only_reads() {
    let site = Fixture::new().await;
    let page = site.site.visit_async("/").await.unwrap();
    assert_eq!(submit(&page, "Once", "add a\nmail ada\nabort").await.unwrap().status(), 403);
    assert_eq!(submit(&page, "Once", "add b\nmail bob").await.unwrap().status(), 200);
    assert!(page.link("Sneak").unwrap().follow_async().await.is_err());
    assert!(site.site.visit_async("/read?script=add_unguarded+c").await.is_err());
    let late = submit(&page, "Once", "add d\nmail nobody").await.unwrap_err();
    assert_eq!(late.kind(), RunErrorKind::AfterCommit);
    assert_eq!(site.items().await, ["b", "d"]);
    assert_eq!(site.probe.notes(), ["mail bob of 1", "mail nobody of 2"]);
}

async fn a_form_of_one_page_acts_once() {
    let site = Fixture::new().await;
    let page = site.site.visit_async("/").await.unwrap();
    submit(&page, "Once", "add_if_free a").await.unwrap();
    let copy = submit(&page.clone(), "Once", "add_if_free a").await.unwrap_err();
    assert_eq!(copy.kind(), RunErrorKind::AlreadyDone);

    let next = site.site.visit_async("/").await.unwrap();
    for (page, button) in [(&next, "Once"), (&page, "Twin"), (&page, "Again"), (&page, "Again")] {
        submit(page, button, "add_if_free a").await.unwrap();
    }
    assert_eq!(site.probe.count("taken"), 4);
}

async fn a_copy_gets_the_redirect_of_the_first() {
    let site = Fixture::new().await;
    let page = site.site.visit_async("/").await.unwrap();
    for _ in 0..2 {
        assert_eq!(submit(&page, "Once", "add a\nredirect /a").await.unwrap().target(), Some("/a"));
        let to_link = submit(&page, "Once", "add b\nredirect_to_link b").await.unwrap();
        assert_eq!(to_link.links()[0].follow_async().await.unwrap().to_string(), "<p>Linked b</p>");
    }
}

async fn a_call_is_never_made_early_or_for_a_run_that_fails() {
    let Fixture { db, probe, place: _place, .. } = Fixture::new().await;
    let program = |age: i64| {
        tinylinks! {
            extern transaction db;
            extern use probe;
            extern var age: int = age;
            extern struct Person { age: u8 }
            #[after_commit] extern fun greet() { probe.note("hello") }
            greet();
            (age = age)
        }
    };
    assert_eq!(program(7).run().unwrap_err().kind(), RunErrorKind::Usage);
    assert_eq!(program(700).run_async().await.unwrap_err().kind(), RunErrorKind::Extern);
    assert!(probe.notes().is_empty());
    assert_eq!(program(7).run_async().await.unwrap().value().age, 7);
    assert_eq!(probe.notes(), ["hello"]);
}

struct Person {
    age: u8,
}

tests! {
    a_form_commits_or_rolls_back_and_a_link_only_reads
    a_form_of_one_page_acts_once
    a_copy_gets_the_redirect_of_the_first
    a_call_is_never_made_early_or_for_a_run_that_fails
}
