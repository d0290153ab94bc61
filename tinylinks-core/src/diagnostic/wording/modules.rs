//! Errors about modules.

use super::predicates::DECLARED;
use super::{Words, say};
use crate::diagnostic::{Kind, Modular};

pub(super) fn kind(problem: &Modular) -> Kind {
    match problem {
        Modular::UseForm | Modular::Statement | Modular::UntypedHandle { .. } => Kind::Syntax,
        _ => Kind::Name,
    }
}

pub(super) fn modular(problem: &Modular) -> Words {
    match problem {
        Modular::UseForm => say("a `use` names each module or type, by its own name").help("write `use PATH::NAME;` or `use PATH::{NAME, NAME};`"),
        Modular::NoMacro => say("source text cannot `use` a module")
            .note("a module is an item of a Rust crate, so only `tinylinks!` can find one"),
        Modular::Statement => say("a module holds only declarations").help("move it into a `fun`"),
        Modular::Clash { name, module, other } if name == module => {
            say(format!("`{name}` is declared twice")).at(*other, "a `use` takes in this one too")
        }
        Modular::Clash { name, module, other } => say(format!("`{name}` is declared twice"))
            .at(*other, format!("the module `{module}` declares it too"))
            .note("a program and its modules share one namespace"),
        Modular::HidesBuiltIn(name) => {
            say(format!("a program with modules cannot hide the built-in `{name}`"))
                .note("that would change what its other modules mean")
                .help("choose another name")
        }
        Modular::Undeclared { predicate, near } => {
            say(format!("cannot find the predicate `{predicate}`"))
                .note("a program with modules declares every predicate")
                .help(format!(
                    "`use` the module that declares it, or write `predicate {predicate}(…);` in the one that has its `event`"
                ))
                .suggest(near)
        }
        Modular::NotOwner { predicate, owner, declared } => {
            let owner = owner.as_ref().map(|name| format!("the module `{name}`"));
            let owner = owner.as_deref().unwrap_or("the program itself");
            say(format!("only {owner} may write `event {predicate}(…)`"))
                .at(*declared, DECLARED)
                .help("call a function there that makes the check and writes the event")
        }
        Modular::UntypedHandle { keyword, handle } => say(format!(
            "`{handle}` needs its Rust type in a module"
        ))
        .note("a module's Rust is compiled where it is written, before any program supplies this")
        .help(format!("write `extern {keyword} {handle}: Type;`")),
        Modular::NoHandle { handle, module } => say(format!(
            "the module `{module}` needs `{handle}`, which the program does not supply"
        ))
        .help(format!("write `extern use {handle};` in the program")),
    }
}
