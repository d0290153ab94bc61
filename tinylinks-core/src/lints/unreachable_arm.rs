//! `unreachable_arm`: an arm that no value can reach.

use smol_str::SmolStr;

use super::subject::{Found, Subject};
use crate::code::{Code, Span};
use crate::diagnostic::Warning;
use crate::limits::{Exhausted, Fuel, TERM_DEPTH};
use crate::lower::patterns::coverage::{Column, Search};
use crate::lower::patterns::matrix::{
    Head, Row, first_heads, has_either, is_catch_all, record_fields, row_of, separated, specialise,
    spread,
};
use crate::syntax::ast::{Arm, Pattern};

pub(super) fn check(subject: &Subject) -> Found {
    subject.switches().flat_map(|arms| unreached(arms, &subject.lowered.code)).collect()
}

/// Where it is too much work to tell, there is no warning.
pub(super) fn unreached(arms: &[Arm], code: &Code) -> Found {
    let (mut search, mut found) = (Search { code, fuel: Fuel::for_steps(0) }, Vec::new());
    let mut rows = Vec::new();
    for (index, Arm { pattern, guard, .. }) in arms.iter().enumerate() {
        rows.push(row_of(pattern));
        match search.is_reached(&rows, TERM_DEPTH) {
            Ok(true) => {}
            Ok(false) => {
                let suspect = arms[..index].iter().find_map(|arm| capitalised(&arm.pattern));
                found.push((Warning::UnreachableArm(suspect), pattern.span));
            }
            Err(Exhausted) => break,
        }
        // It may be passed over, so it keeps nothing from the later ones.
        rows.pop_if(|_| guard.is_some());
    }
    found
}

/// A name that it binds, and that looks like a variant.
pub(super) fn capitalised(pattern: &Pattern) -> Option<(SmolStr, Span)> {
    let mut names = pattern.names().into_iter();
    let (name, span) = names.find(|name| name.0.starts_with(char::is_uppercase))?;
    Some((name.clone(), span))
}

impl Search<'_> {
    /// Whether some value matches the last row, and none before it.
    fn is_reached(&mut self, rows: &[Row], depth: usize) -> Result<bool, Exhausted> {
        /// A warning is worth less work than an error.
        const COST: usize = 32;

        let Some((last, before @ [_, ..])) = rows.split_last() else { return Ok(true) };
        self.fuel.spend(COST * rows.len() * (1 + last.len() / 16))?;
        if has_either(rows) {
            let mut rows = separated(before.to_vec());
            for own in separated(vec![last.clone()]) {
                rows.push(own);
                if self.is_reached(&rows, depth)? {
                    return Ok(true);
                }
                rows.pop();
            }
            return Ok(false);
        }
        if before.iter().any(is_catch_all) {
            return Ok(false);
        }
        let (depth, names) = (depth.checked_sub(1).ok_or(Exhausted)?, record_fields(rows));
        if !names.is_empty() {
            self.fuel.spend(rows.len() * names.len())?;
            return self.is_reached(&spread(rows, &names), depth);
        }
        let heads: Vec<Option<Head>> = match last.last().and_then(|cell| cell.head()) {
            Some(own) => vec![Some(own)],
            None => {
                let present = first_heads(before);
                match self.column(&present) {
                    Column::Closed(all) if all.iter().all(|head| present.contains(head)) => {
                        all.into_iter().map(Some).collect()
                    }
                    _ => vec![None],
                }
            }
        };
        for head in heads {
            self.fuel.spend(rows.len())?;
            if self.is_reached(&specialise(rows, head.as_ref()), depth)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
