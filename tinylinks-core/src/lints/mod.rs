//! Warnings: what a program may do safely, but almost surely does not mean.
//!
//! Each lint is a file, and a pass of its own over a program that has been accepted. It reads a
//! [`Subject`] and changes nothing, so no verdict depends on one. A new one is a file, a line in
//! [`warnings`], and a `Warning` with its `Lint` in `diagnostic`.

mod base_href;
mod form_fields;
mod hidden_built_in;
mod lost_query;
mod script_attribute;
mod subject;
mod unknown_variant;
mod unreachable_arm;
mod unused_value;
mod write_outside_transaction;

use crate::analysis::Typing;
use crate::diagnostic::Report;
use crate::lower::Lowered;
use crate::syntax::ast::Program;
use subject::Subject;

/// Those that the program has not switched off.
pub(crate) fn warnings(tree: &Program, lowered: &Lowered, typing: &Typing) -> Vec<Report> {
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
    ];
    let wanted =
        found.into_iter().flatten().filter(|found| !tree.allowed.contains(&found.0.lint()));
    wanted.map(|(warning, span)| Report::new(warning, span)).collect()
}
