//! 32 clients buy the last 10 items, and each sends its form to both replicas at once.

use tokio::task::JoinSet;

use crate::audit::{Audit, Breach};
use crate::client::{Answer, Button, Form, Told};
use crate::database::{Kind, on_both_databases};
use crate::protocol::{CONNECTIONS, Mode, Step, Trap};
use crate::site::{FIRST, SECOND, Site};

const BUYERS: usize = 32;
const STOCK: usize = 10;
const _: () = assert!(STOCK < CONNECTIONS && CONNECTIONS <= BUYERS);

/// Nobody writes until, at each replica, more buyers have passed the guard than there are items.
async fn rush(kind: Kind, mode: Mode) -> (Audit, Vec<Answer>) {
    let site = Site::start(kind, mode).await;
    site.stock("honey", STOCK).await;
    let hold = [(Trap::Hold, Step::Checked)];
    let marks = [site.set(FIRST, &hold).await, site.set(SECOND, &hold).await];
    let mut posts = JoinSet::new();
    for buyer in 0..BUYERS {
        let form = Form::open(&site, Button::Buy, &buyer.to_string(), "honey").await;
        for (replica, form) in [(FIRST, form.clone()), (SECOND, form)] {
            posts.spawn(async move { form.submit(replica).await });
        }
    }
    for mark in marks {
        mark.until(CONNECTIONS, Step::Checked).await;
    }
    site.release().await;
    let answers = posts.join_all().await;
    (Audit::of(&site, "honey", &answers).await, answers)
}

async fn exactly_the_stock_is_sold(kind: Kind) {
    let (audit, answers) = rush(kind, Mode::Transaction).await;
    audit.assert_sound(STOCK);
    let count = |told| answers.iter().filter(|answer| answer.told == told).count();
    assert_eq!([count(Told::Sold), count(Told::SoldOut)], [2 * STOCK, 2 * (BUYERS - STOCK)]);
}

async fn a_bare_pool_sells_more(kind: Kind) {
    rush(kind, Mode::BarePool).await.0.assert_finds(Breach::Oversold);
}

on_both_databases! {
    exactly_the_stock_is_sold
    a_bare_pool_sells_more
}
