//! Externs whose Rust is a block or an async closure, and the handles that they share.

#![deny(warnings)]

use std::error::Error;
use std::sync::{Arc, Mutex};

use tinylinks::{Program, RunErrorKind, tinylinks};

#[derive(Clone, Default)]
struct Db(Arc<Mutex<Vec<String>>>);

impl Db {
    async fn add(&self, name: &str) -> std::io::Result<Result<usize, String>> {
        tokio::task::yield_now().await;
        let mut names = self.0.lock().unwrap();
        match name {
            "" => Err(std::io::Error::other("the disk is full")),
            _ if names.iter().any(|known| known == name) => Ok(Err(format!("{name} is taken"))),
            _ => {
                names.push(name.to_owned());
                Ok(Ok(names.len()))
            }
        }
    }
}

fn register(db: &Db, site: String, names: &[&str]) -> Program<(Vec<Result<i64, String>>, String)> {
    let unused = ();
    tinylinks! {
        extern use db, site;
        extern use unused;
        extern var names: [string] = names.iter().map(ToString::to_string).collect();
        extern async fun add(name: string, by: string) -> result<usize, string> requires Admin(by), {
            db.add(&name).await?
        }
        extern fun summary() -> string { format!("{site}: {}", db.0.lock().unwrap().join(" ")) };

        event Admin("root");
        (for (name <- names) { add(name, "root") }, summary())
    }
}

#[tokio::test]
async fn a_declared_result_is_a_value_and_a_question_mark_a_fault() {
    let db = Db::default();
    let program = register(&db, "blog".to_owned(), &["ann", "ann", "bo"]);
    let outcome = tokio::spawn(async move { program.run_async().await }).await.unwrap().unwrap();
    let added = vec![Ok(1), Err("ann is taken".to_owned()), Ok(2)];
    assert_eq!(outcome.into_value(), (added, "blog: ann bo".to_owned()));

    let error = register(&db, String::new(), &[""]).run_async().await.unwrap_err();
    assert_eq!(error.kind(), RunErrorKind::Extern);
    assert_eq!(error.source().unwrap().to_string(), "the disk is full");
}

#[test]
fn only_the_bodies_that_mention_a_handle_hold_it() {
    let handle = Arc::new(5);
    let program = tinylinks! {
        extern use handle;
        extern fun first() -> int { *handle }
        extern fun second(n: int) -> int = move |n| n + *handle;
        extern fun hidden(handle: int) -> int { handle }
        extern fun other() -> int { 1 }
        first() + second(10) + hidden(100) + other()
    };
    assert_eq!(Arc::strong_count(&handle), 3);
    assert_eq!(program.run().unwrap().into_value(), 121);
}

#[tokio::test]
async fn an_async_closure_may_borrow_what_it_captured() {
    let db = Db::default();
    let program = tinylinks! {
        extern use db;
        extern async fun add(name: string) -> result<usize, string> = async move |name| db.add(&name).await;
        extern async fun one() -> int = async || 1;
        (add("ann"), add("ann"), one())
    };
    let outcome = tokio::spawn(async move { program.run_async().await }).await.unwrap().unwrap();
    assert_eq!(outcome.to_string(), r#"(Ok(1), Err("ann is taken"), 1)"#);
}

#[tokio::test]
async fn return_gives_the_declared_type() {
    let program = tinylinks! {
        extern async fun size(text: string) -> option<int> {
            fn inner(n: i64) -> bool {
                if n < 0 { return true; }
                false
            }
            let Some(digits) = text.strip_prefix('#') else { return None };
            let double = |n: i64| { if n == 0 { return 1; } n * 2 };
            let later = async { if digits == "7" { return 70; } 0 };
            let n = digits.parse()?;
            if inner(n) || n > 99 {
                return Some(-1);
            }
            Some(double(n) + later.await)
        }
        for (text <- ["1", "#-5", "#0", "#7"]) { size(text) }
    };
    assert_eq!(
        program.run_async().await.unwrap().into_value(),
        [None, Some(-1), Some(1), Some(84)]
    );
}

#[test]
fn a_parameter_may_be_a_keyword_of_rust() {
    let program = tinylinks! {
        extern fun kind(type: string, self: int) -> string { r#type }
        kind("a", 1)
    };
    assert_eq!(program.run().unwrap().into_value(), "a");
}

#[test]
fn requires_sees_a_variable_that_is_declared_later() {
    let program = tinylinks! {
        event In(user);
        extern fun secret() -> int requires In(user) { 42 }
        secret()
        extern var user: string = "ann".to_owned();
    };
    assert_eq!(program.run().unwrap().into_value(), 42);
}
