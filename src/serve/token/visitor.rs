//! Whose request this is.
//!
//! Tabs that open at once each come with no cookie and get a session, and the browser keeps only the
//! last. Their receipts show that they belong together. The earliest session is then the browser's,
//! and the others open only the tokens of their own first pages.
//!
//! Logging out rests on that "only". A token that was sealed while `session_id` gave an id opens only
//! while it gives the same one. Otherwise a second cookie would bring a fresh count of logouts with it.

use std::time::Duration;

use http::HeaderMap;

use super::envelope::{Nonce, random_nonce};
use super::receipt::{Mark, Receipt, SealedReceipt};
use super::session::Session;
use crate::serve::settings::Settings;

/// First pages that are further apart were not asked for at once.
const AT_ONCE: Duration = Duration::from_mins(2);
const MAX_TABS: usize = 16;
/// So that the headers of a reply fit a proxy's 4 KiB.
const MAX_REMOVALS: usize = 24;

pub(crate) struct Visitor<'a> {
    pub session: Session,
    arrival: Arrival<'a>,
}

enum Arrival<'a> {
    /// With no session, so this is a first page.
    New(Mark),
    /// From one first page, as nearly all do.
    Known,
    /// From several. The session cookie held `last`.
    FromTabs { last: Session, tabs: Vec<Receipt<'a>> },
}

impl Visitor<'static> {
    /// For measuring with no request.
    pub const ANYONE: &'static Self =
        &Visitor { session: Session([0; 16]), arrival: Arrival::Known };
}

impl<'a> Visitor<'a> {
    /// A new session matches no token that is bound to one.
    pub fn generate() -> Self {
        Visitor { session: Session::generate(), arrival: Arrival::New(Mark::generate()) }
    }

    pub fn known(request: &'a HeaderMap, settings: &Settings) -> Option<Self> {
        let (mut last, mut others) = (None, 0);
        for rest in settings.cookie.sent(request) {
            match last.is_none().then(|| Session::read(rest)).flatten() {
                Some(session) => last = Some(session),
                None => others += 1,
            }
        }
        let (last, receipts) = (last?, || SealedReceipt::all(request, settings.cookie));
        if others < 2 || receipts().nth(1).is_none() {
            return Some(Visitor { session: last, arrival: Arrival::Known });
        }
        let mut tabs: Vec<_> = receipts().filter_map(|sealed| sealed.open(settings)).collect();
        let issued = tabs.iter().find(|tab| tab.session == last).map(|tab| tab.issued);
        tabs.retain(|tab| issued.is_some_and(|issued| tab.issued.abs_diff(issued) <= AT_ONCE));
        tabs.sort_by_key(|tab| tab.issued);
        let session = tabs.first().map_or(last, |tab| tab.session);
        Some(Visitor { session, arrival: Arrival::FromTabs { last, tabs } })
    }

    pub fn is_new(&self) -> bool {
        matches!(self.arrival, Arrival::New(_))
    }

    pub(super) fn nonce(&self) -> Nonce {
        match self.arrival {
            Arrival::New(mark) => mark.nonce(),
            _ => random_nonce(),
        }
    }

    /// The session that `token` must be bound to.
    pub fn session_for(&self, token: &[u8]) -> Session {
        let Arrival::FromTabs { tabs, .. } = &self.arrival else { return self.session };
        tabs.iter().find(|tab| tab.covers(token)).map_or(self.session, |tab| tab.session)
    }

    /// Sets the cookies that go with a page, and removes the receipts that are of no more use.
    pub fn set_cookies(&self, request: &HeaderMap, settings: &Settings, reply: &mut HeaderMap) {
        let mut kept = Vec::new();
        match &self.arrival {
            Arrival::Known => return,
            Arrival::New(mark) => {
                self.session.set(settings.cookie, reply);
                Receipt::issue(settings, self.session, *mark, reply);
            }
            Arrival::FromTabs { last, tabs } => {
                // So that the session stays when the receipts go.
                if *last != self.session {
                    self.session.set(settings.cookie, reply);
                }
                let now = settings.since_1970();
                let is_live =
                    |tab: &&Receipt| now.saturating_sub(tab.issued) <= settings.token_life;
                kept.extend(tabs.iter().filter(is_live).take(MAX_TABS).map(|tab| tab.sealed));
            }
        }
        let stale = SealedReceipt::all(request, settings.cookie).filter(|one| !kept.contains(one));
        stale.take(MAX_REMOVALS).for_each(|receipt| receipt.remove(settings.cookie, reply));
    }
}
