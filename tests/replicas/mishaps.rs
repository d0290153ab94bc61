//! A form goes wrong at one replica, and is then sent to the other.

use std::sync::Arc;

use crate::audit::{Audit, Breach};
use crate::client::{Button, Form, Told};
use crate::database::{Kind, on_both_databases};
use crate::protocol::{Mode, Step, Trap};
use crate::site::{FIRST, SECOND, Site};

/// Each with what it does to a bare pool.
const BEFORE_THE_COMMIT: [(Trap, Step, Breach); 5] = [
    (Trap::CatchSqlError, Step::Taken, Breach::HalfDone),
    (Trap::CatchSqlError, Step::Recorded, Breach::Lost),
    (Trap::Panic, Step::Taken, Breach::HalfDone),
    (Trap::Panic, Step::Recorded, Breach::Denied),
    (Trap::Fail, Step::Taken, Breach::HalfDone),
];
const AFTER_THE_COMMIT: [(Trap, Step, Breach); 3] = [
    (Trap::Fail, Step::Mailing, Breach::MissingCall),
    (Trap::Panic, Step::Mailing, Breach::MissingCall),
    (Trap::Fail, Step::Packing, Breach::Denied),
];

struct Outcome {
    told: Told,
    after_mishap: Audit,
    after_copies: Audit,
}

async fn suffer(site: &Arc<Site>, trap: Trap, step: Step) -> Outcome {
    let name = format!("{trap:?}-{step:?}");
    site.stock(&name, 5).await;
    let form = Form::open(site, Button::Buy, &name, &name).await;
    site.set(FIRST, &[(trap, step)]).await;
    let first = form.submit(FIRST).await;
    let (told, after_mishap) = (first.told, Audit::of(site, &name, &[first]).await);

    // The second would wait in vain for a lock that the first had kept. The first must still serve.
    let copies = [form.submit(SECOND).await, form.submit(FIRST).await];
    assert!(
        copies.iter().all(|copy| copy.told == Told::Sold && copy.unanswered == 0),
        "{copies:?}"
    );
    Outcome { told, after_mishap, after_copies: Audit::of(site, &name, &copies).await }
}

/// `sold` is how many sales the mishap itself leaves. Its copies make that one.
async fn survive(kind: Kind, mishaps: &[(Trap, Step, Breach)], expected: Told, sold: usize) {
    let site = Site::start(kind, Mode::Transaction).await;
    for &(trap, step, _) in mishaps {
        let Outcome { told, after_mishap, after_copies } = suffer(&site, trap, step).await;
        assert_eq!(told, expected, "{trap:?} at {step:?}");
        after_mishap.assert_sound(sold);
        after_copies.assert_sound(1);
    }
}

async fn a_caught_error_or_a_panic_saves_nothing_and_the_copy_acts(kind: Kind) {
    survive(kind, &BEFORE_THE_COMMIT, Told::Failed, 0).await;
}

async fn a_put_off_call_that_fails_keeps_the_sale_and_the_copy_does_nothing(kind: Kind) {
    survive(kind, &AFTER_THE_COMMIT, Told::SoldButFailed, 1).await;
}

async fn each_breaks_a_bare_pool(kind: Kind) {
    let site = Site::start(kind, Mode::BarePool).await;
    for (trap, step, breach) in BEFORE_THE_COMMIT.into_iter().chain(AFTER_THE_COMMIT) {
        let Outcome { after_mishap, after_copies, .. } = suffer(&site, trap, step).await;
        after_mishap.assert_finds(breach);
        after_copies.assert_finds(Breach::SoldTwice);
    }
}

on_both_databases! {
    a_caught_error_or_a_panic_saves_nothing_and_the_copy_acts
    a_put_off_call_that_fails_keeps_the_sale_and_the_copy_does_nothing
    each_breaks_a_bare_pool
}
