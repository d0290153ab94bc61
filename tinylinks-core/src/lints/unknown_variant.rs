//! `unknown_variant`: an arm binds a capitalised name.
//!
//! In a last arm, such a name stands for all the variants that are left, and so hides a missing case.

use super::subject::{Found, Subject};
use super::unreachable_arm::{capitalised, unreached};
use crate::diagnostic::{Warning, nearest};

pub(super) fn check(subject: &Subject) -> Found {
    let (variants, mut found) = (&subject.tree.variants, Vec::new());
    // `Ok` and `Err` are there in any program.
    let has_enums = variants.tags.iter().any(|tag| !tag.id.is_result());
    for arms in subject.switches() {
        let names: Vec<_> = arms.iter().filter_map(|arm| capitalised(&arm.pattern)).collect();
        // The warning for an arm that is not reached tells of the name.
        if names.is_empty() || !unreached(arms, &subject.lowered.code).is_empty() {
            continue;
        }
        for (name, span) in names {
            let near = nearest(&name, variants.names().chain(["None"]));
            if has_enums || near.as_deref() == Some("None") {
                found.push((Warning::NotAVariant { name, near }, span));
            }
        }
    }
    found
}
