//! The order of look-ups, tries, the commit and the put-off calls.
//!
//! What makes a submission act once is the insert of its record, last in its own transaction. The
//! look-ups only give a copy the right answer: one before the first try, and one after each try
//! that recorded nothing, since what that saw may be the work of the first.

use std::error::Error as StdError;
use std::sync::Arc;
use std::time::Duration;

use tinylinks_core::__private::{Entry, Script, Value};
use tokio::time::Instant;

use super::attempt::{Attempt, Calls};
use super::dialect::{Begin, Dialect, Trouble};
use super::error::Error;
use super::open::Open;
use super::pools::{Pools, stored_time};
use super::records::{Digest, Record};
use crate::RunError;
use crate::transaction::work::{Answer, Purpose, Render, Running, Store, Ticket, Work};

/// With 32 clients on one row of PostgreSQL, four tries in five are in conflict.
const MAX_TRIES: u32 = 40;
/// No try starts this long after the first conflict. Each may have waited for a lock.
const PATIENCE: Duration = Duration::from_secs(10);

/// A random wait, which grows, so that those who were in conflict do not meet again.
async fn back_off(tries: u32) {
    let longest = Duration::from_millis(1 << tries.min(8));
    tokio::time::sleep(longest.mul_f32(rand::random())).await;
}

impl<DB: Dialect> Store for Pools<DB> {
    fn run<'a>(
        self: Arc<Self>,
        script: &'a Script,
        work: Work<'a>,
        render: Render<'a>,
    ) -> Running<'a> {
        let submission = match (&work.entry, work.purpose) {
            (Entry::Resume(form, fields), Purpose::Submit(ticket))
                if !script.is_repeatable(form) =>
            {
                Some((Digest::of(ticket.token, fields), ticket))
            }
            _ => None,
        };
        Box::pin(async move {
            let mut tries = 0;
            let run = Run { pools: self, script, work, submission };
            let (fate, result) = run.until_settled(render, &mut tries).await;
            log(fate, tries);
            result
        })
    }
}

/// What became of a run's transaction.
#[derive(Clone, Copy, Debug)]
enum Fate {
    Committed,
    RolledBack,
    /// An earlier submission had done the same.
    Copy,
    Unknown,
}

fn log(fate: Fate, tries: u32) {
    let request = tracing::Span::current();
    if request.metadata().is_some_and(|span| span.name() == "tinylinks") {
        request.record("transaction", tracing::field::debug(fate)).record("tries", tries);
    }
    tracing::debug!(?fate, tries, "a TinyLinks transaction ended");
}

/// How one try ended.
enum Tried {
    Committed(Calls),
    /// By an `abort`, or as its page could not be made. That is the answer.
    Declined,
    Failed(Setback),
    Unknown(RunError),
}

struct Setback {
    error: RunError,
    trouble: Trouble,
}

type Settled = (Fate, Result<Answer<()>, RunError>);

struct Run<'a, DB: Dialect> {
    pools: Arc<Pools<DB>>,
    script: &'a Script,
    work: Work<'a>,
    /// Unless it may act more than once.
    submission: Option<(Digest, Ticket<'a>)>,
}

impl<DB: Dialect> Run<'_, DB> {
    async fn until_settled(&self, render: Render<'_>, tries: &mut u32) -> Settled {
        let mut first_conflict = None;
        loop {
            match self.look_up().await {
                Ok(Some(record)) => return self.copy_of(record),
                Ok(None) => {}
                Err(error) => return (Fate::RolledBack, Err(error)),
            }
            *tries += 1;
            let last = match self.try_once(render, *tries).await {
                Tried::Committed(calls) => return (Fate::Committed, self.follow_up(calls).await),
                Tried::Unknown(error) => return (Fate::Unknown, Err(error)),
                Tried::Declined => Ok(Answer::Own(())),
                Tried::Failed(Setback { error, trouble: Trouble::Other }) => Err(error),
                Tried::Failed(Setback { error, trouble: Trouble::Unavailable }) => {
                    return (Fate::RolledBack, Err(self.fault(Error::Unavailable(error))));
                }
                Tried::Failed(Setback { error, trouble: Trouble::Conflict }) => {
                    let waited = first_conflict.get_or_insert_with(Instant::now).elapsed();
                    if *tries < MAX_TRIES && waited < PATIENCE {
                        back_off(*tries).await;
                        continue;
                    }
                    Err(self.fault(Error::Conflicts { tries: *tries, source: error }))
                }
            };
            return match self.look_up().await {
                Ok(Some(record)) => self.copy_of(record),
                Ok(None) => (Fate::RolledBack, last),
                // The first fault is the one to report.
                Err(error) => (Fate::RolledBack, last.and(Err(error))),
            };
        }
    }

    /// `None` if the submission is not known to be a copy, and so may go on.
    async fn look_up(&self) -> Result<Option<Record>, RunError> {
        let Some((digest, _)) = &self.submission else { return Ok(None) };
        self.pools.find(digest).await.map_err(|error| match self.setback(error) {
            Setback { error, trouble: Trouble::Other } => error,
            Setback { error, .. } => self.fault(Error::Unavailable(error)),
        })
    }

    fn copy_of(&self, Record { redirect }: Record) -> Settled {
        (Fate::Copy, redirect.map(Answer::Copy).ok_or_else(|| self.fault(Error::AlreadyDone)))
    }

    async fn try_once(&self, render: Render<'_>, number: u32) -> Tried {
        let Work { entry, events, purpose } = &self.work;
        let begin = match purpose {
            Purpose::Read => Begin::Read,
            _ if number == 1 => Begin::Write,
            _ => Begin::WriteAgain,
        };
        let attempt = Attempt::new(self.script, &self.pools, begin);
        let ended = attempt.script().run_async(entry.clone(), events.clone()).await;
        let (mut open, calls) = attempt.end().await;

        let tried = match ended {
            Ok(finished) => {
                let declines = finished.reply.is_error();
                let Some(rendered) = render(finished).filter(|_| !declines) else {
                    roll_back(open).await;
                    return Tried::Declined;
                };
                match self.commit(&mut open, &calls, rendered.redirect).await {
                    Ok(()) => return Tried::Committed(calls),
                    Err(error @ Error::CommitUnknown(_)) => {
                        return Tried::Unknown(self.fault(error));
                    }
                    Err(error) => self.setback(error),
                }
            }
            Err(error) if calls.ended_inside => {
                Setback { trouble: Trouble::of::<DB>(&error), error }
            }
            Err(error) => Setback { trouble: Trouble::Other, error },
        };
        roll_back(open).await;
        Tried::Failed(match tried.trouble {
            // Neither the library nor the visitor may be told to try again.
            Trouble::Conflict | Trouble::Unavailable if calls.wrote_outside => {
                self.setback_for_good(Error::WroteOutside(tried.error))
            }
            _ => tried,
        })
    }

    /// Leaves the transaction in `open` if it does not get as far as `COMMIT`.
    async fn commit(
        &self,
        open: &mut Option<Open<DB>>,
        calls: &Calls,
        redirect: Option<String>,
    ) -> Result<(), Error> {
        if let Some(open) = open {
            open.check().await?;
        }
        let is_copy = match (&self.submission, open.as_mut()) {
            (None, _) => false,
            (Some((digest, ticket)), Some(open)) if calls.wrote_inside => {
                let (record, expires) = (Record { redirect }, stored_time(ticket.expires));
                !DB::insert(&mut open.connection, digest, record, expires).await?
            }
            (Some((digest, _)), _) => self.pools.find(digest).await?.is_some(),
        };
        match open.take_if(|_| !is_copy) {
            Some(open) => open.commit().await,
            None if is_copy => Err(Error::AlreadyDone),
            None => Ok(()),
        }
    }

    /// What comes after the commit, with the connection given back.
    async fn follow_up(&self, calls: Calls) -> Result<Answer<()>, RunError> {
        let failed = self.call_each(calls.put_off).await;
        if let Some((_, ticket)) = self.submission.as_ref().filter(|_| calls.wrote_inside)
            && let Err(error) = self.pools.sweep(ticket.now).await
        {
            tracing::warn!(error = &error as &dyn StdError, "expired submissions were not removed");
        }
        failed.map_or(Ok(Answer::Own(())), |error| Err(self.fault(Error::AfterCommit(error))))
    }

    /// Gives the first failure, and logs the others.
    async fn call_each(&self, put_off: Vec<(usize, Vec<Value>)>) -> Option<RunError> {
        let mut first = None;
        for (place, arguments) in put_off {
            match self.script.call_extern(place, &arguments).await {
                Err(error) if first.is_some() => {
                    tracing::error!(error = error.for_log(), "a put-off call failed")
                }
                result => first = first.or(result.err()),
            }
        }
        first
    }

    fn setback(&self, error: Error) -> Setback {
        Setback { trouble: Trouble::of::<DB>(&error), error: self.fault(error) }
    }

    fn setback_for_good(&self, error: Error) -> Setback {
        Setback { trouble: Trouble::Other, error: self.fault(error) }
    }

    fn fault(&self, error: Error) -> RunError {
        self.script.fault_at(&self.work.entry, error.into())
    }
}

async fn roll_back<DB: Dialect>(open: Option<Open<DB>>) {
    if let Some(open) = open {
        open.roll_back().await;
    }
}
