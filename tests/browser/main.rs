//! The test browser. `tests/shop` holds real Chromium to the same `cases`.

mod cases;
mod echo;
#[path = "../support/fragments.rs"]
mod fragments;
mod htmx;
mod mistakes;
mod navigation;
mod pages;
mod sessions;

use tinylinks::serve::browser::{Browser, Error, Form, Reply};

use crate::cases::{CASES, Case, Step};

async fn page(html: &str) -> Reply {
    Browser::new(echo::site(html)).open("/start?old=1").await.unwrap()
}

fn take(form: Form, step: &Step) -> Result<Form, Error> {
    match *step {
        Step::Fill(name, text) => form.fill(name, text),
        Step::Tick(name) => form.tick(name),
        Step::Untick(name) => form.untick(name),
        Step::Choose(name, values) => form.choose(name, values.iter().copied()),
        Step::Attach(name, file, bytes) => {
            form.attach(name, tinylinks::File::new(file, "text/plain", bytes.to_vec()))
        }
    }
}

#[tokio::test]
async fn forms_send_what_chromium_sends() -> Result<(), Error> {
    for Case { html, steps, sent } in CASES {
        let form = steps.iter().try_fold(page(html).await.form("Go")?, take)?;
        assert_eq!(form.submit().await?.text(), *sent, "{html}");
    }
    Ok(())
}
