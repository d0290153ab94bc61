//! The TinyLinks language: one parser, and one evaluator that both checks programs and runs them.
//!
//! Applications use the `tinylinks` crate and its macro. This one is for tools that work on source text.
//!
//! ```
//! use tinylinks_core::{Kind, Notation, Rules, check, eval, parse};
//!
//! let safe = parse("event Paid(3); assert Paid(3); 6 * 7").unwrap();
//! assert_eq!(check(&safe, Rules::Standard).unwrap().type_in(Notation::Readable), "int");
//! assert_eq!(eval(&safe).unwrap().to_string(), "42");
//!
//! let unpaid = parse("assert Paid(3)").unwrap();
//! assert_eq!(check(&unpaid, Rules::Standard).unwrap_err()[0].kind, Kind::Effect);
//! ```
//!
//! The feature `check` is the parser and the analysis, and `run` is the domain that runs, to which
//! `json` adds JSON. All are on by default.

// Core terms are made by one feature and read by the other.
#![cfg_attr(not(all(feature = "check", feature = "json")), allow(dead_code, unused_imports))]

mod code;
mod components;
mod flow;
mod html;
mod percent;
mod semantics;
mod token;

#[cfg(feature = "check")]
mod advice;
#[cfg(feature = "check")]
mod analysis;
#[cfg(feature = "check")]
mod desugar;
#[cfg(feature = "check")]
mod diagnostic;
#[cfg(feature = "check")]
mod entry;
#[cfg(feature = "check")]
mod limits;
#[cfg(feature = "check")]
mod lints;
#[cfg(feature = "check")]
mod lower;
#[cfg(feature = "check")]
mod stack;
#[cfg(feature = "check")]
mod syntax;

#[cfg(feature = "run")]
mod concrete;
#[cfg(feature = "run")]
mod map;

pub use code::{Parameter, ParameterSource, ParameterType, Route};
#[cfg(feature = "run")]
pub use concrete::{Budget, Event, File, Mark, Request, RunError, RunErrorKind};
#[cfg(all(feature = "check", feature = "run"))]
pub use entry::{
    map_text::map,
    run_text::{Click, Evaluated, eval, eval_within, visit, visit_within},
};
#[cfg(feature = "check")]
pub use {
    analysis::{Notation, Rules},
    diagnostic::{Diagnostic, Kind, Region},
    entry::check_text::{Checked, Parsed, check, parse},
};

/// For `tinylinks` and `tinylinks-macros` of exactly this version. Nothing here is promised.
#[doc(hidden)]
pub mod __private {
    pub use smol_str::SmolStr;

    pub use crate::code::{Code, JsonType, Label, Location, Span, Timing};
    #[cfg(feature = "run")]
    pub use crate::concrete::{
        Arguments, BoxError, Caching, Cell, Cells, Entry, EventLog, ExternFuture, ExternResult,
        Externs, Fault, Fields, Finished, Headers, Held, List, Loaded, Meter, NoExterns, Record,
        Refusal, Reply, Rows, Script, Shape, Target, Targets, Unfit, Used, Value, Variant, Xml,
        is_json_type,
    };
    pub use crate::html::{TOKEN_FIELD, escape, visible_text};
    #[cfg(feature = "run")]
    pub use crate::map::draw_map;
    pub use crate::percent::{Keep, encode, query_decoded, respelled};
    pub use crate::token::wire::{Wire, write_bytes};
    #[cfg(feature = "check")]
    pub use crate::{
        entry::compile_tokens::{Compiled, compile, compile_module},
        lower::interface,
        syntax::ast::ExternKind,
        syntax::built_ins::built_in_functions,
        syntax::modules::{Sort, Sources},
        syntax::origins::Origins,
        syntax::rust::{handles::Handle, is_punct, read},
    };
}
