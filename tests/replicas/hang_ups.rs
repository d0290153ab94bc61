//! A client closes its socket at each step of its form, and sends a copy to the other replica.

use std::sync::Arc;

use crate::audit::{Audit, Breach};
use crate::client::{Button, Form, Told};
use crate::database::{Kind, on_both_databases};
use crate::protocol::{Mode, Step, Trap};
use crate::site::{FIRST, Mark, SECOND, Site};

const STEPS: [Step; 6] =
    [Step::Begun, Step::Checked, Step::Taken, Step::Recorded, Step::Mailing, Step::Packing];

/// The form is left waiting at this step, on a server that has seen its client go.
async fn hang_up<'a>(site: &'a Arc<Site>, name: &str, step: Step) -> (Form, Mark<'a>) {
    site.stock(name, 2).await;
    let form = Form::open(site, Button::Buy, name, name).await;
    let mark = site.set(FIRST, &[(Trap::Hold, step)]).await;
    let socket = form.send(FIRST).await;
    mark.until(1, step).await;
    drop(socket);
    (form, mark.until(1, Step::HungUp).await)
}

/// Sends the copy while the first still waits. That then goes on, and meets these traps.
async fn overtake(site: &Arc<Site>, step: Step, traps: &[(Trap, Step)]) -> Audit {
    let name = format!("overtaken-{step:?}");
    let (form, first) = hang_up(site, &name, step).await;
    let second = site.set(SECOND, &[]).await;
    let (copy, _) = tokio::join!(form.submit(SECOND), async {
        // The copy cannot end while the first has the lock.
        let has_lock = matches!(step, Step::Taken | Step::Recorded);
        second.until(1, if has_lock { Step::Checked } else { Step::Ended }).await;
        site.set(FIRST, traps).await
    });
    first.until(1, Step::Ended).await;
    assert_eq!(copy.told, Told::Sold, "{step:?}");
    Audit::of(site, &name, &[copy]).await
}

/// Sends the copy once the first has ended, having made its sale with no client.
async fn follow(site: &Arc<Site>, step: Step) -> Audit {
    let name = format!("followed-{step:?}");
    let (form, first) = hang_up(site, &name, step).await;
    site.release().await;
    first.until(1, Step::Ended).await;
    Audit::of(site, &name, &[]).await.assert_sound(1);
    let copy = form.submit(SECOND).await;
    assert_eq!(copy.told, Told::Sold, "{step:?}");
    Audit::of(site, &name, &[copy]).await
}

async fn the_form_and_its_copy_act_once(kind: Kind) {
    let site = Site::start(kind, Mode::Transaction).await;
    for step in STEPS {
        follow(&site, step).await.assert_sound(1);
        overtake(&site, step, &[]).await.assert_sound(1);
    }
}

async fn with_a_bare_pool_or_no_record_both_act(kind: Kind) {
    for mode in [Mode::BarePool, Mode::Repeatable] {
        let site = Site::start(kind, mode).await;
        for step in STEPS {
            follow(&site, step).await.assert_finds(Breach::SoldTwice);
            overtake(&site, step, &[]).await.assert_finds(Breach::SoldTwice);
        }
    }
}

/// The first has written, and nobody waits for its reply.
async fn overtake_a_panic(kind: Kind, mode: Mode) -> Audit {
    let site = Site::start(kind, mode).await;
    overtake(&site, Step::Taken, &[(Trap::Panic, Step::Taken)]).await
}

async fn if_the_form_then_panics_the_waiting_copy_acts(kind: Kind) {
    overtake_a_panic(kind, Mode::Transaction).await.assert_sound(1);
}

async fn on_a_bare_pool_that_panic_leaves_half(kind: Kind) {
    overtake_a_panic(kind, Mode::BarePool).await.assert_finds(Breach::HalfDone);
}

on_both_databases! {
    the_form_and_its_copy_act_once
    with_a_bare_pool_or_no_record_both_act
    if_the_form_then_panics_the_waiting_copy_acts
    on_a_bare_pool_that_panic_leaves_half
}
