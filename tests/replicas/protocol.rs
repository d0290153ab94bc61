//! What a test and its servers say to each other, as lines of `Debug` names.
//!
//! A server prints `STEP BUYER` as each form comes to each step. Each line of its input is a list
//! of `TRAP STEP`, which replaces the one before.

use std::fmt::Debug;

/// Of each pool of a server.
pub const CONNECTIONS: usize = 12;

/// A closed set of words.
pub trait Word: Copy + Debug + 'static {
    const ALL: &[Self];

    fn parse(word: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|each| format!("{each:?}") == word)
    }
}

macro_rules! words {
    ($name:ident { $($(#[$doc:meta])* $word:ident,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name { $($(#[$doc])* $word,)* }

        impl Word for $name {
            const ALL: &[Self] = &[$(Self::$word),*];
        }
    };
}

words!(Mode {
    Transaction,
    /// A transaction, whose forms are `#[repeatable]`.
    Repeatable,
    /// `extern use`, with nothing put off.
    BarePool,
});

words!(Step {
    /// A try has started, and made no query yet.
    Begun,
    /// The guard has read the stock.
    Checked,
    /// The first write has lowered the stock.
    Taken,
    /// The second has added the sale.
    Recorded,
    /// The first put-off call.
    Mailing,
    /// The second.
    Packing,
    /// The request's future was dropped before its reply.
    HungUp,
    /// Nothing is left of the form's run.
    Ended,
    /// The server has set the traps of one more line.
    Obeyed,
});

words!(Trap {
    /// The run waits until this is lifted, and only then meets any other.
    Hold,
    Fail,
    Panic,
    /// The step's write gets an error that ends a transaction, and its extern ignores that.
    CatchSqlError,
});
