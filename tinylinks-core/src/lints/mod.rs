//! Warnings: what a program may do safely, but almost surely does not mean.
//!
//! Each lint is a file, and a pass of its own over a program that has been accepted. It reads a
//! [`Subject`] and changes nothing, so the proof depends on none. A new one is a file, a line in
//! [`check`], and a `Warning` with its `Lint` in `diagnostic`.

mod base_href;
mod form_fields;
mod hidden_built_in;
mod keys;
mod levels;
mod lost_query;
mod named_parts;
mod post_in_get;
mod predicates;
mod requests;
mod rows;
mod script_attribute;
mod stale_row;
mod subject;
mod unguarded;
mod unknown_variant;
mod unreachable_arm;
mod unused_value;
mod write_outside_transaction;

use crate::analysis::Typing;
use crate::diagnostic::Report;
use crate::lower::Lowered;
use crate::syntax::ast::Program;
use subject::Subject;

/// The warnings that are on, some of which the program may deny.
pub(crate) fn check(tree: &Program, lowered: &Lowered, typing: &Typing) -> Vec<Report> {
    let subject = Subject::new(tree, lowered, typing);
    let found = [
        unreachable_arm::check(&subject),
        unknown_variant::check(&subject),
        unused_value::check(&subject),
        form_fields::check(&subject),
        script_attribute::check(&subject),
        base_href::check(&subject),
        lost_query::check(&subject),
        write_outside_transaction::check(&subject),
        hidden_built_in::check(&subject),
        unguarded::check(&subject),
        predicates::check(&subject),
        post_in_get::check(&subject),
        stale_row::check(&subject),
    ];
    let found = found.into_iter().flatten();
    found.filter_map(|(warning, span)| subject.levels.report(warning, span)).collect()
}
