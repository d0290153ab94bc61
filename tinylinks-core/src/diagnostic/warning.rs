//! What a program may do safely, but almost surely does not mean.

use smol_str::SmolStr;

use super::{Keyed, Taker};
use crate::code::Span;
use crate::html::Library;

#[derive(Clone, Debug)]
pub(crate) enum Warning {
    /// With its type.
    UnusedFunction(String),
    UnusedResult,
    /// With a capitalised name that an earlier arm binds.
    UnreachableArm(Option<(SmolStr, Span)>),
    /// A capitalised name that an arm binds.
    NotAVariant {
        name: SmolStr,
        near: Option<SmolStr>,
    },
    NoField {
        label: SmolStr,
        near: Option<SmolStr>,
    },
    /// The field is at `field`.
    NeverSent {
        label: SmolStr,
        why: Unsent,
        field: Span,
    },
    /// `item` is the type of that one.
    TakesOneText {
        label: SmolStr,
        item: String,
        sends: Sends,
        field: Span,
    },
    Evaluated {
        attribute: SmolStr,
        library: Library,
    },
    BaseHref,
    /// With a parameter of that query.
    LostQuery(SmolStr),
    HiddenBuiltIn(SmolStr),
    /// The extern requires the `per form` event that is at `required`.
    WriteOutsideTransaction {
        name: SmolStr,
        transaction: SmolStr,
        required: Span,
    },
    /// An extern says nothing of who may call it. It may require a `per form` event.
    Unguarded {
        name: SmolStr,
        per_form: Option<Span>,
    },
    /// `key` is `parameter`, or the path to a part of it.
    UnnamedKey {
        name: SmolStr,
        parameter: SmolStr,
        key: String,
        why: Keyed,
    },
    UndeclaredPredicate {
        predicate: SmolStr,
        values: usize,
    },
    UnusedPredicate(SmolStr),
    /// From the route or link at `start`, this `post` reaches the `per form` event at `need`.
    PostInGet {
        start: Span,
        need: Span,
    },
    /// `carrier` is the form or the link.
    StaleRow {
        callee: Option<SmolStr>,
        taker: Taker,
        carrier: Span,
    },
}

/// A warning that is an error.
#[derive(Clone, Debug)]
pub(crate) struct Denied {
    pub warning: Warning,
    /// Whether the `deny` has its name, and not just `warnings`.
    pub is_named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Allow,
    Deny,
}

/// Why a browser leaves a field out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unsent {
    Disabled,
    Image,
}

/// What a field sends, where that is not one string.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Sends {
    Checkboxes,
    Options,
    File,
}

/// A family of warnings, whose level a program can set with `#![allow(…)]` and `#![deny(…)]`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lint {
    UnusedValue,
    UnreachableArm,
    UnknownVariant,
    MissingField,
    LabelType,
    ScriptAttribute,
    BaseHref,
    LostQuery,
    WriteOutsideTransaction,
    HiddenBuiltIn,
    Unguarded,
    UndeclaredPredicate,
    UnusedPredicate,
    PostInGet,
    StaleRow,
}

impl Lint {
    pub const ALL: [Lint; 15] = [
        Lint::UnusedValue,
        Lint::UnreachableArm,
        Lint::UnknownVariant,
        Lint::MissingField,
        Lint::LabelType,
        Lint::ScriptAttribute,
        Lint::BaseHref,
        Lint::LostQuery,
        Lint::WriteOutsideTransaction,
        Lint::HiddenBuiltIn,
        Lint::Unguarded,
        Lint::UndeclaredPredicate,
        Lint::UnusedPredicate,
        Lint::PostInGet,
        Lint::StaleRow,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Lint::UnusedValue => "unused_value",
            Lint::UnreachableArm => "unreachable_arm",
            Lint::UnknownVariant => "unknown_variant",
            Lint::MissingField => "missing_field",
            Lint::LabelType => "label_type",
            Lint::ScriptAttribute => "script_attribute",
            Lint::HiddenBuiltIn => "hidden_built_in",
            Lint::BaseHref => "base_href",
            Lint::LostQuery => "lost_query",
            Lint::WriteOutsideTransaction => "write_outside_transaction",
            Lint::Unguarded => "unguarded",
            Lint::UndeclaredPredicate => "undeclared_predicate",
            Lint::UnusedPredicate => "unused_predicate",
            Lint::PostInGet => "post_in_get",
            Lint::StaleRow => "stale_row",
        }
    }
}

impl Warning {
    pub fn lint(&self) -> Lint {
        match self {
            Warning::UnusedFunction(_) | Warning::UnusedResult => Lint::UnusedValue,
            Warning::UnreachableArm(_) => Lint::UnreachableArm,
            Warning::NotAVariant { .. } => Lint::UnknownVariant,
            Warning::NoField { .. } | Warning::NeverSent { .. } => Lint::MissingField,
            Warning::TakesOneText { .. } => Lint::LabelType,
            Warning::Evaluated { .. } => Lint::ScriptAttribute,
            Warning::HiddenBuiltIn(_) => Lint::HiddenBuiltIn,
            Warning::BaseHref => Lint::BaseHref,
            Warning::LostQuery(_) => Lint::LostQuery,
            Warning::WriteOutsideTransaction { .. } => Lint::WriteOutsideTransaction,
            Warning::Unguarded { .. } | Warning::UnnamedKey { .. } => Lint::Unguarded,
            Warning::UndeclaredPredicate { .. } => Lint::UndeclaredPredicate,
            Warning::UnusedPredicate(_) => Lint::UnusedPredicate,
            Warning::PostInGet { .. } => Lint::PostInGet,
            Warning::StaleRow { .. } => Lint::StaleRow,
        }
    }
}
