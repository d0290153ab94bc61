//! The names that the map shows and that running has no use for, and their image as bytes.

use smol_str::SmolStr;

use super::FunctionId;
use crate::token::wire::wire;

#[derive(Clone, Debug, Default)]
pub(crate) struct MapNames {
    /// One for each function of the code.
    pub captions: Vec<Caption>,
    /// One for each `extern fun`, in the order of their functions.
    pub externs: Vec<ExternCaption>,
    /// The predicates that are declared.
    pub predicates: Vec<Declared>,
}

impl MapNames {
    pub fn of_extern(&self, function: FunctionId) -> Option<&ExternCaption> {
        let place = self.externs.binary_search_by_key(&function, |each| each.function);
        place.ok().map(|place| &self.externs[place])
    }
}

/// What the source says of one function.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    /// That of a link or a form is the variable that it is bound to.
    pub name: Option<SmolStr>,
    /// The function that it is written in, which has a lower id. The program is its own.
    pub parent: FunctionId,
    /// Each `Event` and `Assert` among its steps as it is written, with the `for`s of its clause.
    pub events: Vec<SmolStr>,
}

#[derive(Clone, Debug)]
pub(crate) struct ExternCaption {
    pub function: FunctionId,
    pub parameters: Vec<SmolStr>,
    pub exceptions: Vec<Exception>,
}

/// How an extern does without a right. Each `#[unguarded]` may have a reason.
#[derive(Clone, Debug)]
pub(crate) enum Exception {
    Unmarked,
    Unguarded(Option<SmolStr>),
    Parameter {
        name: SmolStr,
        why: Option<SmolStr>,
    },
    /// The names are sorted.
    Only(Vec<SmolStr>),
}

#[derive(Clone, Debug)]
pub(crate) struct Declared {
    pub name: SmolStr,
    pub per: Option<Per>,
}

/// What follows `per`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Per {
    Request,
    Form,
}

wire!(struct MapNames { captions, externs, predicates });
wire!(struct Caption { name, parent, events });
wire!(struct ExternCaption { function, parameters, exceptions });
wire!(enum Exception { 0 => Unmarked, 1 => Unguarded(why), 2 => Parameter { name, why }, 3 => Only(callers) });
wire!(struct Declared { name, per });
wire!(enum Per { 0 => Request, 1 => Form });
