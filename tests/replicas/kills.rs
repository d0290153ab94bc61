//! Servers are killed again and again under load. A client with no reply sends its form again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tokio::task::JoinSet;

use crate::audit::{Audit, Breach};
use crate::client::{Answer, Button, Form, Told};
use crate::database::{Kind, on_both_databases};
use crate::protocol::{Mode, Step, Trap};
use crate::site::{FIRST, SECOND, Site};

const CLIENTS: usize = 6;
/// Of each client. The kills are over long before.
const MAX_FORMS: usize = 20_000;

#[derive(Clone, Copy)]
enum Kill {
    /// One replica, while a form waits at this step.
    At(Step),
    /// One replica, as a form goes on from this step. So it may fall in the library's own statements.
    After(Step),
    /// Both, so that SQLite must recover from its log.
    Both,
}

/// Gives each form that was sent, and its answer.
async fn under_load(site: &Arc<Site>, kills: &[Kill]) -> (Vec<Form>, Vec<Answer>) {
    site.stock("tea", CLIENTS * MAX_FORMS * 2).await;
    let (is_over, mut clients) = (Arc::new(AtomicBool::new(false)), JoinSet::new());
    for client in 0..CLIENTS {
        let (site, is_over) = (site.clone(), is_over.clone());
        clients.spawn(async move {
            let mut sent = Vec::new();
            for turn in (0..MAX_FORMS).take_while(|_| !is_over.load(Ordering::SeqCst)) {
                let form = Form::open(&site, Button::Buy, &format!("{client}-{turn}"), "tea").await;
                let answer = form.submit((client + turn) % 2).await;
                sent.push((form, answer));
            }
            sent
        });
    }
    for (victim, &kill) in [FIRST, SECOND].into_iter().cycle().zip(kills) {
        // So each replica has sold again since it was last killed.
        site.mark(victim).until(2, Step::Packing).await;
        match kill {
            Kill::At(step) => site.set(victim, &[(Trap::Hold, step)]).await.until(1, step).await,
            Kill::After(step) => site.mark(victim).until(1, step).await,
            Kill::Both => site.mark(victim).until(1, Step::Recorded).await,
        };
        let victims = if let Kill::Both = kill { &[FIRST, SECOND][..] } else { &[victim] };
        site.kill_and_restart(victims).await;
    }
    is_over.store(true, Ordering::SeqCst);
    clients.join_all().await.into_iter().flatten().unzip()
}

async fn each_form_acts_wholly_and_once(kind: Kind) {
    use Step::{Begun, Checked, Mailing, Packing, Recorded, Taken};
    let held = [Begun, Checked, Taken, Recorded, Mailing, Packing].map(Kill::At);
    let free = [Taken, Recorded, Recorded, Recorded, Packing].map(Kill::After);
    let kills = [&held[..], &free, &[Kill::Both]].concat().repeat(2);

    let site = Site::start(kind, Mode::Transaction).await;
    let (forms, mut answers) = under_load(&site, &kills).await;
    assert!(answers.iter().map(|answer| answer.unanswered).sum::<usize>() >= 2 * held.len());
    let assert_sound = async |answers: &[Answer]| {
        assert!(answers.iter().all(|answer| answer.told == Told::Sold));
        // A crash loses put-off calls, as the manual says, and the kills at `Mailing` were such.
        let Audit { sold, breaches } = Audit::of(&site, "tea", answers).await;
        assert_eq!((sold, breaches), (forms.len(), vec![Breach::MissingCall]));
    };
    assert_sound(&answers).await;

    // No process that carried out one of these is left.
    site.kill_and_restart(&[FIRST, SECOND]).await;
    let tries = site.count(Begun);
    for (turn, form) in forms.iter().enumerate() {
        answers.push(form.submit(turn % 2).await);
    }
    assert_sound(&answers).await;
    assert_eq!(site.count(Begun), tries);
}

async fn assert_kill_breaks(kind: Kind, mode: Mode, step: Step, breach: Breach) {
    let site = Site::start(kind, mode).await;
    let (_, answers) = under_load(&site, &[Kill::At(step)]).await;
    Audit::of(&site, "tea", &answers).await.assert_finds(breach);
}

async fn a_bare_pool_leaves_a_form_half_done(kind: Kind) {
    assert_kill_breaks(kind, Mode::BarePool, Step::Taken, Breach::HalfDone).await;
}

async fn a_form_with_no_record_acts_twice(kind: Kind) {
    assert_kill_breaks(kind, Mode::Repeatable, Step::Mailing, Breach::SoldTwice).await;
}

on_both_databases! {
    each_form_acts_wholly_and_once
    a_bare_pool_leaves_a_form_half_done
    a_form_with_no_record_acts_twice
}
