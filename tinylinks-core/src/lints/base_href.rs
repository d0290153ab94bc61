//! `base_href`: a `<base>` that would send sealed links and forms to another path.

use super::subject::{Found, Subject};
use crate::code::FunctionKind;
use crate::diagnostic::Warning;

pub(super) fn check(subject: &Subject) -> Found {
    if subject.lowered.code.functions.iter().all(|each| each.kind == FunctionKind::Fun) {
        return Vec::new();
    }
    let keeps_path = |href: &str| href.is_empty() || href.starts_with(['?', '#']);
    let moving = subject.attributes().into_iter().filter(|each| {
        each.tag.eq_ignore_ascii_case("base")
            && each.name.eq_ignore_ascii_case("href")
            && !each.literal.is_some_and(keeps_path)
    });
    moving.map(|each| (Warning::BaseHref, each.span)).collect()
}
