//! Patterns as a matrix: a row for each arm, and a column for each part of the value still to be looked at.

use std::collections::BTreeSet;

use crate::code::{Case, Constructor};
use crate::syntax::ast::{Name, Pattern, PatternKind};

/// The first column is last, so that it can be popped.
pub(crate) type Row<'p> = Vec<Cell<'p>>;

/// A constructor and the number of its fields.
pub(crate) type Head = (Case, usize);

pub(crate) const CONS: Head = (Case::Built(Constructor::Cons), 2);

#[derive(Clone, Copy)]
pub(crate) enum Cell<'p> {
    Any,
    Case(&'p Case, &'p [Pattern]),
    /// At least one item.
    Items(&'p [Pattern], &'p Pattern),
    Record(&'p [(Name, Pattern)]),
    /// It is made a row for each before it is looked at.
    Either(&'p [Pattern]),
}

impl<'p> Cell<'p> {
    fn of(pattern: &'p Pattern) -> Self {
        match &pattern.kind {
            PatternKind::Any | PatternKind::Name(_) | PatternKind::Broken(_) => Cell::Any,
            PatternKind::Temporary(_) | PatternKind::Never => Cell::Any,
            PatternKind::Typed(inner, _) => Cell::of(inner),
            PatternKind::Either(all) => Cell::Either(all),
            PatternKind::Case(Case::Built(Constructor::String), fields) => Cell::of(&fields[0]),
            PatternKind::Case(case, fields) => Cell::Case(case, fields),
            PatternKind::Items(items, rest) => Cell::Items(items, rest),
            PatternKind::Record(fields) => Cell::Record(fields),
        }
    }

    pub fn head(self) -> Option<Head> {
        match self {
            Cell::Any | Cell::Record(_) | Cell::Either(_) => None,
            Cell::Case(case, fields) => Some((case.clone(), fields.len())),
            Cell::Items(..) => Some(CONS),
        }
    }

    fn push_fields(self, count: usize, row: &mut Row<'p>) {
        match self {
            Cell::Any | Cell::Record(_) | Cell::Either(_) => {
                row.resize(row.len() + count, Cell::Any)
            }
            Cell::Case(_, fields) => row.extend(fields.iter().rev().map(Cell::of)),
            Cell::Items([only], rest) => row.extend([Cell::of(rest), Cell::of(only)]),
            Cell::Items(items, rest) => {
                row.extend([Cell::Items(&items[1..], rest), Cell::of(&items[0])])
            }
        }
    }

    fn named_fields(self) -> &'p [(Name, Pattern)] {
        if let Cell::Record(fields) = self { fields } else { &[] }
    }
}

pub(crate) fn row_of(pattern: &Pattern) -> Row<'_> {
    vec![Cell::of(pattern)]
}

/// With a row for each pattern of any `|` in the first column.
pub(crate) fn separated(rows: Vec<Row>) -> Vec<Row> {
    let (mut done, mut pending) = (Vec::new(), Vec::from_iter(rows.into_iter().rev()));
    while let Some(row) = pending.pop() {
        match row.split_last() {
            Some((Cell::Either(all), rest)) => {
                pending.extend(all.iter().rev().map(|each| [rest, &[Cell::of(each)]].concat()))
            }
            _ => done.push(row),
        }
    }
    done
}

pub(crate) fn has_either(rows: &[Row]) -> bool {
    rows.iter().any(|row| matches!(row.last(), Some(Cell::Either(_))))
}

pub(crate) fn is_catch_all(row: &Row) -> bool {
    row.iter().all(|cell| matches!(cell, Cell::Any))
}

/// The constructors in the first column.
pub(crate) fn first_heads(rows: &[Row]) -> BTreeSet<Head> {
    rows.iter().filter_map(|row| row.last()?.head()).collect()
}

/// The fields that any record in the first column names, sorted.
pub(crate) fn record_fields<'p>(rows: &[Row<'p>]) -> Vec<&'p str> {
    let fields = rows.iter().filter_map(|row| row.last()).flat_map(|cell| cell.named_fields());
    let names: BTreeSet<_> = fields.map(|field| field.0.text.as_str()).collect();
    names.into_iter().collect()
}

/// The rows with a column for each of the fields `names`, in place of the first.
pub(crate) fn spread<'p>(rows: &[Row<'p>], names: &[&str]) -> Vec<Row<'p>> {
    let spread = rows.iter().filter_map(|row| {
        let (first, rest) = row.split_last()?;
        let mut row = rest.to_vec();
        row.resize(rest.len() + names.len(), Cell::Any);
        for (name, pattern) in first.named_fields() {
            let index = names.binary_search(&name.text.as_str()).ok()?;
            row[rest.len() + names.len() - 1 - index] = Cell::of(pattern);
        }
        Some(row)
    });
    spread.collect()
}

/// The rows that match a value built by `head`, with its fields as new columns.
pub(crate) fn specialise<'p>(rows: &[Row<'p>], head: Option<&Head>) -> Vec<Row<'p>> {
    let matching = rows.iter().filter_map(|row| {
        let (first, rest) = row.split_last()?;
        first.head().is_none_or(|own| Some(&own) == head).then(|| {
            let mut row = rest.to_vec();
            first.push_fields(head.map_or(0, |head| head.1), &mut row);
            row
        })
    });
    matching.collect()
}
