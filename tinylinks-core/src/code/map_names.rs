//! The names that the map shows and that running has no use for, and their image as bytes.

use smol_str::SmolStr;

use super::FunctionId;
use crate::token::wire::wire;

#[derive(Clone, Debug, Default)]
pub(crate) struct MapNames {
    /// One for each function of the code.
    pub captions: Vec<Caption>,
    /// The predicates that are declared.
    pub predicates: Vec<Declared>,
}

/// What the source says of one function.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    /// That of a link or a form is the variable that it is bound to.
    pub name: Option<SmolStr>,
    /// The function that it is written in, which has a lower id. The program is its own.
    pub parent: FunctionId,
    /// Only an extern's are kept.
    pub parameters: Vec<SmolStr>,
    /// For each `Event` and `Assert` among its steps, the arguments in their brackets.
    pub arguments: Vec<SmolStr>,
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

wire!(struct MapNames { captions, predicates });
wire!(struct Caption { name, parent, parameters, arguments });
wire!(struct Declared { name, per });
wire!(enum Per { 0 => Request, 1 => Form });
