//! Makes one error of all the names that cannot be found, where a missing `use` is the likely cause.

use std::collections::HashSet;

use smol_str::SmolStr;

use super::{Modular, Naming, Problem, Report, wording};

/// A name that nothing declares, and whether its own error says how to mend it.
fn unknown(problem: &Problem) -> Option<(&SmolStr, bool)> {
    match problem {
        Problem::Naming(problem) => match &**problem {
            Naming::UnknownType { name, .. } if wording::rust_spelling(name).is_some() => None,
            Naming::Unknown { name, near }
            | Naming::UnknownType { name, near }
            | Naming::UnknownVariant { owner: None, name, near } => Some((name, near.is_some())),
            _ => None,
        },
        Problem::Modular(problem) if let Modular::Undeclared { predicate, near } = &**problem => {
            Some((predicate, near.is_some()))
        }
        _ => None,
    }
}

/// Changes nothing unless two mentions or more are no slips of spelling.
pub(crate) fn gather_missing(reports: &mut Vec<Report>) {
    let all = reports.iter().filter_map(|each| Some((each.span, unknown(&each.problem)?)));
    let mut all = Vec::from_iter(all);
    if all.iter().filter(|(_, (_, is_slip))| !is_slip).count() < 2 {
        return;
    }
    all.sort();
    let mut seen = HashSet::new();
    let names = all.iter().map(|&(_, (name, _))| name).filter(|&name| seen.insert(name));
    let gathered = Report::new(Naming::Missing(names.cloned().collect()), all[0].0);
    // What is missing may be the guards.
    let is_unmet = |report: &Report| matches!(report.problem, Problem::Unmet(_));
    reports.retain(|each| unknown(&each.problem).is_none() && !is_unmet(each));
    reports.push(gathered);
}
