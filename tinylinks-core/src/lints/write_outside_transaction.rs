//! `write_outside_transaction`: a write that is neither in the program's transaction nor put off.

use super::subject::{Found, Subject};
use crate::code::Timing;
use crate::diagnostic::Warning;

pub(super) fn check(Subject { tree, lowered, .. }: &Subject) -> Found {
    let Some(transaction) = tree.transactions.first() else { return Found::new() };
    let externs = tree.externs.iter().zip(&lowered.code.extern_roles);
    let outside = externs.filter(|(_, role)| role.timing == Timing::Outside);
    let found = outside.filter_map(|(declaration, _)| {
        let warning = Warning::WriteOutsideTransaction {
            name: declaration.name.text.clone(),
            transaction: transaction.name.clone(),
            required: lowered.per_form_requirement(declaration)?,
        };
        Some((warning, declaration.name.span))
    });
    found.collect()
}
