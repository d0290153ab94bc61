//! Who pays for the checker's work, so that one hard function costs only itself.
//!
//! Each evaluation of a body draws on an *account*. An account has an allowance of its own, which
//! grows with its function, and may borrow from a reserve that all share. When it runs out, its
//! bodies alone go on with a cheaper [`Attempt`]. After the last attempt they are *abandoned*.

use crate::analysis::effects::caps::{self, Attempt};
use crate::code::indices;

indices! {
    /// The default is that of the program's own body.
    pub(crate) AccountId;
}

/// What an account is opened for.
#[derive(Clone, Copy)]
pub(super) struct Purpose {
    /// How long the function is.
    pub steps: usize,
    /// It is for inert code, so it gets little, borrows nothing, and has one attempt.
    pub is_thrifty: bool,
    /// The function has had an account before. There may be no end of those.
    pub is_repeat: bool,
}

struct Account {
    purpose: Purpose,
    attempt: Option<Attempt>,
    left: usize,
    borrowed: usize,
}

pub(super) struct Accounts {
    all: Vec<Account>,
    /// The most that an account may borrow in one attempt.
    loan: usize,
    /// For each attempt.
    reserves: [usize; 3],
    /// What repeats may still spend of their own allowances: those that are not thrifty, and those that are.
    for_repeats: [usize; 2],
    /// Whether all accounts are abandoned.
    is_closed: bool,
}

impl Accounts {
    /// For a program of so many steps, whose own body has the first account.
    pub fn new(steps: usize, main: Purpose, attempt: Attempt) -> Accounts {
        let loan = caps::loan(steps);
        let reserves = Attempt::ALL.map(|attempt| attempt.reserve(loan));
        let mut accounts =
            Accounts { all: Vec::new(), loan, reserves, for_repeats: [loan; 2], is_closed: false };
        accounts.open(main, attempt);
        accounts
    }

    /// Whether a function that has had an account may have one more.
    pub fn has_room(&self, is_thrifty: bool) -> bool {
        self.for_repeats[usize::from(is_thrifty)] > 0
    }

    pub fn open(&mut self, purpose: Purpose, attempt: Attempt) -> AccountId {
        let attempt =
            Some(attempt).filter(|_| !purpose.is_repeat || self.has_room(purpose.is_thrifty));
        self.all.push(Account { purpose, attempt, left: 0, borrowed: 0 });
        let id = AccountId::from(self.all.len() - 1);
        self.renew(id);
        id
    }

    pub fn renew(&mut self, id: AccountId) {
        let account = &mut self.all[id.index()];
        let Purpose { steps, is_thrifty, .. } = account.purpose;
        account.left =
            if is_thrifty { caps::thrifty_allowance(steps) } else { caps::allowance(steps) };
        account.borrowed = 0;
    }

    /// `None` once it is abandoned.
    pub fn attempt(&self, id: AccountId) -> Option<Attempt> {
        self.all[id.index()].attempt.filter(|_| !self.is_closed)
    }

    pub fn abandon_all(&mut self) {
        self.is_closed = true;
    }

    pub fn is_thrifty(&self, id: AccountId) -> bool {
        self.all[id.index()].purpose.is_thrifty
    }

    /// How much it may still spend.
    pub fn balance(&self, id: AccountId) -> usize {
        let account = &self.all[id.index()];
        match self.attempt(id) {
            None => 0,
            Some(_) if account.purpose.is_thrifty => account.left,
            Some(attempt) => {
                account.left + self.reserves[attempt as usize].min(self.loan - account.borrowed)
            }
        }
    }

    /// `work` is no more than its balance.
    pub fn charge(&mut self, id: AccountId, work: usize) {
        let account = &mut self.all[id.index()];
        let own = work.min(account.left);
        account.left -= own;
        account.borrowed += work - own;
        if let Some(attempt) = account.attempt {
            self.reserves[attempt as usize] -= work - own;
        }
        if account.purpose.is_repeat {
            let shared = &mut self.for_repeats[usize::from(account.purpose.is_thrifty)];
            *shared = shared.saturating_sub(own);
        }
    }

    /// Goes on to the next attempt, with a new allowance.
    pub fn fall_back(&mut self, id: AccountId) {
        let account = &mut self.all[id.index()];
        account.attempt =
            account.attempt.and_then(Attempt::next).filter(|_| !account.purpose.is_thrifty);
        self.renew(id);
    }
}
