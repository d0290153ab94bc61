//! A form acts once with no server too. It has no token there, so its page stands in for one.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use tinylinks_core::__private::{Entry, EventLog, Finished, Script};

use super::work::{Answer, Purpose, Rendered, Ticket, Work, run};
use crate::RunError;

/// How long a record is kept, as for a server's tokens by default.
const LIFE: Duration = Duration::from_hours(24);

/// Tells one page from every other, even from one that reads the same.
pub(crate) struct PageIdentity {
    random: [u64; 2],
    /// A redirect to a link has no URL with no server. So a record holds a place in this list.
    redirects: Mutex<Vec<Finished>>,
}

impl PageIdentity {
    pub fn generate() -> PageIdentity {
        let random = [0, 1].map(|half: u8| RandomState::new().hash_one(half));
        PageIdentity { random, redirects: Mutex::default() }
    }

    /// Submits the form that is at `offset` in the page's HTML.
    pub async fn submit(
        &self,
        offset: usize,
        script: &Script,
        entry: Entry,
        events: Option<EventLog>,
    ) -> Result<Finished, RunError> {
        let token = [self.random[0], self.random[1], offset as u64].map(u64::to_le_bytes);
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let (now, expires) = (now.as_secs(), (now + LIFE).as_secs());
        let purpose = Purpose::Submit(Ticket { token: token.as_flattened(), now, expires });
        let render = |finished: Finished| {
            let redirect = finished.reply.is_redirect().then(|| self.keep(finished.clone()));
            Ok::<_, RunError>(Rendered { value: finished, redirect })
        };
        Ok(match run(script, Work { entry, events, purpose }, render).await? {
            Answer::Own(finished) => finished,
            Answer::Copy(place) => {
                let kept =
                    place.parse().ok().and_then(|at: usize| self.redirects().get(at).cloned());
                kept.expect("only this page has made records of its forms")
            }
        })
    }

    fn keep(&self, redirect: Finished) -> String {
        let mut redirects = self.redirects();
        redirects.push(redirect);
        (redirects.len() - 1).to_string()
    }

    fn redirects(&self) -> MutexGuard<'_, Vec<Finished>> {
        self.redirects.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
