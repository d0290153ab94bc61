//! The facts of errors about modules.

use smol_str::SmolStr;

use crate::code::Span;

#[derive(Clone, Debug)]
pub(crate) enum Modular {
    UseForm,
    /// A `use` in source text.
    NoMacro,
    Statement,
    /// `other` is the name's declaration in `module`.
    Clash {
        name: SmolStr,
        module: SmolStr,
        other: Span,
    },
    HidesBuiltIn(SmolStr),
    Undeclared {
        predicate: SmolStr,
        near: Option<SmolStr>,
    },
    /// With no `owner`, the program itself declares it.
    NotOwner {
        predicate: SmolStr,
        owner: Option<SmolStr>,
        declared: Span,
    },
    /// With the word after `extern`.
    UntypedHandle {
        keyword: &'static str,
        handle: String,
    },
    NoHandle {
        handle: String,
        module: SmolStr,
    },
}
