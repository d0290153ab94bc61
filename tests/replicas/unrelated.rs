//! Forms of unrelated users do not conflict by way of the library's own table.

use std::sync::Arc;

use tokio::task::JoinSet;

use crate::audit::Audit;
use crate::client::{Answer, Button, Form, Told};
use crate::database::{Kind, on_both_databases};
use crate::protocol::{CONNECTIONS, Mode, Step, Trap};
use crate::site::{FIRST, SECOND, Site};

const USERS: usize = 16;
const _: () = assert!(USERS <= 2 * CONNECTIONS);

/// Each user has an item of their own and sends this many forms, one after another.
async fn each_sends(site: &Arc<Site>, button: Button, forms: usize) -> Vec<(String, Vec<Answer>)> {
    let mut users = JoinSet::new();
    for user in 0..USERS {
        let site = site.clone();
        users.spawn(async move {
            let (item, mut answers) = (user.to_string(), Vec::new());
            for turn in 0..forms {
                let form = Form::open(&site, button, &format!("{user}-{turn}"), &item).await;
                answers.push(form.submit((user + turn) % 2).await);
            }
            assert!(answers.iter().all(|answer| answer.told == Told::Sold));
            (item, answers)
        });
    }
    users.join_all().await
}

/// The tries beyond one for each sale.
async fn retries(site: &Site, forms: usize) -> usize {
    site.release().await;
    let sales: Vec<(String,)> = site.database.rows("SELECT buyer FROM sales").await;
    assert_eq!(sales.len(), USERS * forms);
    site.count(Step::Begun) - sales.len()
}

/// All of the transactions are open before any of them writes.
async fn retries_when_all_overlap(kind: Kind, button: Button) -> usize {
    let site = Site::start(kind, Mode::Transaction).await;
    let hold = [(Trap::Hold, Step::Checked)];
    let marks = [site.set(FIRST, &hold).await, site.set(SECOND, &hold).await];
    tokio::join!(each_sends(&site, button, 1), async {
        for mark in marks {
            mark.until(USERS / 2, Step::Checked).await;
        }
        site.release().await;
    });
    retries(&site, 1).await
}

async fn forms_that_all_overlap_need_one_try_each(kind: Kind) {
    assert_eq!(retries_when_all_overlap(kind, Button::Insert).await, 0);
}

async fn a_look_up_inside_the_transaction_makes_them_conflict(kind: Kind) {
    assert!(retries_when_all_overlap(kind, Button::LookInside).await > 0);
}

/// With `--nocapture`, it prints the rates that the manual gives.
async fn rate_of_retries(kind: Kind) {
    const FORMS: usize = 10;
    for button in [Button::Insert, Button::Buy, Button::LookInside] {
        let site = Site::start(kind, Mode::Transaction).await;
        for user in 0..USERS {
            site.stock(&user.to_string(), FORMS).await;
        }
        let users = each_sends(&site, button, FORMS).await;
        let retries = retries(&site, FORMS).await;
        println!("{kind:?}, {button:?}: {retries} retries in {} forms", USERS * FORMS);
        match button {
            Button::Insert => assert_eq!(retries, 0),
            Button::Buy => {
                for (item, answers) in users {
                    Audit::of(&site, &item, &answers).await.assert_sound(FORMS);
                }
            }
            // How often these meet is up to the machine.
            Button::LookInside => {}
        }
    }
}

on_both_databases! {
    forms_that_all_overlap_need_one_try_each
    a_look_up_inside_the_transaction_makes_them_conflict
    rate_of_retries
}
