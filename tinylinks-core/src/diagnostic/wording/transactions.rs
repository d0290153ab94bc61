//! Errors about transactions.

use super::{Words, say};
use crate::diagnostic::{Kind, Transacted};

pub(super) fn kind(problem: &Transacted) -> Kind {
    if matches!(problem, Transacted::PutOffWithResult) { Kind::Type } else { Kind::Name }
}

pub(super) fn transacted(problem: &Transacted) -> Words {
    match problem {
        Transacted::Second { first } => say("a program has at most one transaction")
            .at(*first, "this is the first")
            .help("a module names the program's; reach another database with `extern use`"),
        Transacted::NotSupplied(name) => say(format!(
            "this module needs the transaction `{name}`, which the program does not have"
        ))
        .help(format!("write `extern transaction {name};` in the program")),
        Transacted::NotAsync(name) => {
            say(format!("only an `extern async fun` can mention the transaction `{name}`"))
                .help(format!("make it one; if it means another `{name}`, rename that"))
        }
        Transacted::PutOffWithResult => say("an `#[after_commit]` extern cannot have a result")
            .note("it is called once the run is over, so nothing could use one"),
        Transacted::PutOffMentions(name) => {
            say(format!("an `#[after_commit]` extern cannot mention the transaction `{name}`"))
                .note("that has ended by the time of the call")
                .help("pass it what it needs, or take the mark off")
        }
        Transacted::PutOffWithNoTransaction => {
            say("`#[after_commit]` needs a transaction, and this program has none")
                .help("write `extern transaction db;`, or take the mark off")
        }
    }
}
