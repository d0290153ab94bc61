//! Arms that no value can reach, and names that catch what was meant for another arm.

use smol_str::SmolStr;

use super::Lowering;
use super::coverage::{Column, Search};
use super::matrix::{
    Head, Row, first_heads, is_catch_all, record_fields, row_of, specialise, spread,
};
use super::patterns::names_in;
use crate::code::Span;
use crate::diagnostic::{Report, Warning, nearest};
use crate::limits::{Exhausted, Fuel, TERM_DEPTH};
use crate::syntax::ast::{Block, Pattern};

impl Lowering<'_> {
    /// Where it is too much work to tell, there is no warning.
    pub(super) fn check_reach(&mut self, arms: &[(Pattern, Block)]) {
        let before = self.out.warnings.len();
        self.find_unreached(arms);
        if self.out.warnings.len() == before {
            self.find_misspelt(arms);
        }
    }

    /// In a last arm, such a name stands for all the variants that are left, and so hides a missing case.
    fn find_misspelt(&mut self, arms: &[(Pattern, Block)]) {
        // `Ok` and `Err` are there in any program.
        let has_enums = self.variants.tags.iter().any(|tag| !tag.id.is_result());
        for (name, span) in arms.iter().filter_map(|arm| capitalised(&arm.0)) {
            let near =
                self.may_suggest().then(|| nearest(&name, self.variants.names().chain(["None"])));
            let near = near.flatten();
            if has_enums || near.as_deref() == Some("None") {
                self.out.warnings.push(Report::new(Warning::NotAVariant { name, near }, span));
            }
        }
    }

    fn find_unreached(&mut self, arms: &[(Pattern, Block)]) {
        let rows: Vec<_> = arms.iter().map(|arm| row_of(&arm.0)).collect();
        let mut search = Search { code: &self.out.code, fuel: Fuel::for_steps(0) };
        for (index, (pattern, _)) in arms.iter().enumerate().skip(1) {
            match search.is_reached(&rows[..=index], TERM_DEPTH) {
                Ok(true) => {}
                Ok(false) => {
                    let suspect = arms[..index].iter().find_map(|arm| capitalised(&arm.0));
                    self.out
                        .warnings
                        .push(Report::new(Warning::UnreachableArm(suspect), pattern.span));
                }
                Err(Exhausted) => return,
            }
        }
    }
}

fn capitalised(pattern: &Pattern) -> Option<(SmolStr, Span)> {
    let mut names = Vec::new();
    names_in(pattern, &mut names);
    let (name, span) = names.into_iter().find(|name| name.0.starts_with(char::is_uppercase))?;
    Some((name.clone(), span))
}

impl Search<'_> {
    /// Whether some value matches the last row, and none before it.
    fn is_reached(&mut self, rows: &[Row], depth: usize) -> Result<bool, Exhausted> {
        /// A warning is worth less work than an error.
        const COST: usize = 32;

        let Some((last, before @ [_, ..])) = rows.split_last() else { return Ok(true) };
        self.fuel.spend(COST * rows.len() * (1 + last.len() / 16))?;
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
