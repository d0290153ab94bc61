//! Lets a test see into its runs, and hold them where it wants.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use tokio::sync::watch;

#[derive(Clone, Default)]
pub struct Probe {
    notes: watch::Sender<Vec<String>>,
    arrivals: Arc<AtomicUsize>,
    /// Each error that the server reported, with its sources.
    errors: Arc<Mutex<Vec<String>>>,
}

impl Probe {
    pub fn note(&self, what: impl Into<String>) {
        self.notes.send_modify(|notes| notes.push(what.into()));
    }

    pub fn notes(&self) -> Vec<String> {
        self.notes.borrow().clone()
    }

    pub fn count(&self, what: &str) -> usize {
        self.notes.borrow().iter().filter(|note| *note == what).count()
    }

    /// The limit is only so that a broken test ends.
    pub async fn until(&self, what: &str) {
        let mut notes = self.notes.subscribe();
        let noted = notes.wait_for(|notes| notes.iter().any(|note| note == what));
        let limit = std::time::Duration::from_secs(30);
        assert!(tokio::time::timeout(limit, noted).await.is_ok(), "{what:?} was never noted");
    }

    /// The first two who come wait for each other. Later ones go straight on.
    pub async fn meet(&self) {
        if self.arrivals.fetch_add(1, Ordering::SeqCst) == 1 {
            self.note("met");
        }
        self.until("met").await;
    }

    pub fn report(&self, error: &(dyn std::error::Error + 'static)) {
        self.errors.lock().unwrap().push(with_sources(error));
    }

    #[track_caller]
    pub fn assert_reported(&self, words: &str) {
        let errors = self.errors.lock().unwrap().clone();
        assert!(errors.last().is_some_and(|last| last.contains(words)), "{words:?} in {errors:#?}");
    }
}

pub fn with_sources(error: &(dyn std::error::Error + 'static)) -> String {
    let all = std::iter::successors(Some(error), |error| error.source());
    all.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}
