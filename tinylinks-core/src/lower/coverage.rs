//! Whether some patterns match every value, by Maranget's method.
//!
//! The constructors in a column say what its type is, so no types are needed.
//! A column that mixes types counts as covered: the checker reports that.

use std::collections::BTreeSet;

use crate::code::{Case, Constant, Constructor};
use crate::limits::{Exhausted, Fuel, TERM_DEPTH};
use crate::syntax::ast::{Pattern, PatternKind};

pub(super) enum Coverage {
    Complete,
    /// With a value that is not matched, as a pattern.
    Misses(String),
    TooHard,
}

pub(super) fn coverage<'p>(patterns: impl IntoIterator<Item = &'p Pattern>) -> Coverage {
    let rows: Vec<Row> = patterns.into_iter().map(|pattern| vec![Cell::of(pattern)]).collect();
    match missing(rows, 1, 8 * TERM_DEPTH, &mut Fuel::for_steps(0)) {
        Ok(None) => Coverage::Complete,
        Ok(Some(values)) => Coverage::Misses(values.concat()),
        Err(Exhausted) => Coverage::TooHard,
    }
}

/// The first column is last, so that it can be popped.
type Row<'p> = Vec<Cell<'p>>;

/// A constructor and the number of its fields.
type Head = (Case, usize);

#[derive(Clone, Copy)]
enum Cell<'p> {
    Any,
    Case(&'p Case, &'p [Pattern]),
    /// At least one item.
    Items(&'p [Pattern], &'p Pattern),
}

const CONS: Head = (Case::Built(Constructor::Cons), 2);

impl<'p> Cell<'p> {
    fn of(pattern: &'p Pattern) -> Self {
        match &pattern.kind {
            PatternKind::Any | PatternKind::Name(_) => Cell::Any,
            PatternKind::Case(Case::Built(Constructor::String), fields) => Cell::of(&fields[0]),
            PatternKind::Case(case, fields) => Cell::Case(case, fields),
            PatternKind::Items(items, rest) => Cell::Items(items, rest),
        }
    }

    fn head(self) -> Option<Head> {
        match self {
            Cell::Any => None,
            Cell::Case(case, fields) => Some((case.clone(), fields.len())),
            Cell::Items(..) => Some(CONS),
        }
    }

    fn push_fields(self, count: usize, row: &mut Row<'p>) {
        match self {
            Cell::Any => row.resize(row.len() + count, Cell::Any),
            Cell::Case(_, fields) => row.extend(fields.iter().rev().map(Cell::of)),
            Cell::Items([only], rest) => row.extend([Cell::of(rest), Cell::of(only)]),
            Cell::Items(items, rest) => {
                row.extend([Cell::Items(&items[1..], rest), Cell::of(&items[0])])
            }
        }
    }
}

/// The types that patterns can tell apart.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Unit,
    Bool,
    Int,
    String,
    List,
    Option,
    Tuple(usize),
    Xml,
}

impl Family {
    fn of((case, fields): &Head) -> Family {
        match case {
            Case::Is(Constant::Unit | Constant::Nothing) => Family::Unit,
            Case::Is(Constant::Bool(_)) => Family::Bool,
            Case::Is(Constant::Int(_)) | Case::Built(Constructor::Succ) => Family::Int,
            Case::Is(Constant::Str(_)) | Case::Built(Constructor::String) => Family::String,
            Case::Is(Constant::Nil) | Case::Built(Constructor::Cons | Constructor::List) => {
                Family::List
            }
            Case::Is(Constant::None) | Case::Built(Constructor::Some) => Family::Option,
            Case::Built(Constructor::Tuple) => Family::Tuple(*fields),
            Case::Built(Constructor::Text | Constructor::Elem) => Family::Xml,
        }
    }

    /// All of its constructors, or else a value that none of `present` matches.
    fn heads(self, present: &BTreeSet<Head>) -> Result<Vec<Head>, String> {
        let is = |constant| (Case::Is(constant), 0);
        let absent = |constant: &Constant| !present.contains(&is(constant.clone()));
        match self {
            Family::Unit => Ok(vec![is(Constant::Unit)]),
            Family::Bool => Ok(vec![is(Constant::Bool(true)), is(Constant::Bool(false))]),
            Family::List => Ok(vec![is(Constant::Nil), CONS]),
            Family::Option => Ok(vec![is(Constant::None), (Case::Built(Constructor::Some), 1)]),
            Family::Tuple(fields) => Ok(vec![(Case::Built(Constructor::Tuple), fields)]),
            Family::Int => {
                let sign =
                    if present.contains(&(Case::Built(Constructor::Succ), 1)) { -1 } else { 1 };
                let number = (0..).map(|n| Constant::Int(sign * n)).find(absent);
                Err(number.map(|number| number.to_string()).unwrap_or_default())
            }
            Family::String => {
                let text = (0..).map(|n| Constant::Str("a".repeat(n).into())).find(absent);
                Err(text.map(|text| text.to_string()).unwrap_or_default())
            }
            Family::Xml => Err("<></>".to_owned()),
        }
    }
}

/// A row of `width` values that no row matches, first column last.
fn missing(
    rows: Vec<Row>,
    width: usize,
    depth: usize,
    fuel: &mut Fuel,
) -> Result<Option<Vec<String>>, Exhausted> {
    if rows.is_empty() {
        return Ok(Some(vec!["_".to_owned(); width]));
    }
    if rows.iter().any(|row| row.iter().all(|cell| matches!(cell, Cell::Any))) {
        return Ok(None);
    }
    let depth = depth.checked_sub(1).ok_or(Exhausted)?;
    fuel.spend(rows.len() * (1 + width / 16))?;
    let present: BTreeSet<Head> = rows.iter().filter_map(|row| row.last()?.head()).collect();
    let family = present.first().map(Family::of);
    if present.iter().any(|head| Some(Family::of(head)) != family) {
        return Ok(None);
    }
    let heads = family.map_or(Err("_".to_owned()), |family| family.heads(&present));
    let heads = match heads {
        Ok(heads) => heads,
        Err(value) => {
            let rest = missing(specialise(&rows, None), width - 1, depth, fuel)?;
            return Ok(rest.map(|mut values| {
                values.push(value);
                values
            }));
        }
    };
    // If a constructor is absent, only the catch-all rows can cover it, and they then cover the rest.
    let absent = heads.iter().find(|head| !present.contains(head));
    for head in absent.map_or(heads.as_slice(), std::slice::from_ref) {
        if let Some(mut values) =
            missing(specialise(&rows, Some(head)), width - 1 + head.1, depth, fuel)?
        {
            let fields: Vec<_> = values.drain(width - 1..).rev().collect();
            values.push(show(&head.0, &fields));
            return Ok(Some(values));
        }
    }
    Ok(None)
}

/// The rows that match a value built by `head`, with its fields as new columns.
fn specialise<'p>(rows: &[Row<'p>], head: Option<&Head>) -> Vec<Row<'p>> {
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

fn show(case: &Case, fields: &[String]) -> String {
    match (case, fields) {
        (Case::Is(constant), _) => constant.to_string(),
        (Case::Built(Constructor::Cons), [item, rest]) => {
            match rest.strip_prefix('[').filter(|_| !rest.contains("::")) {
                Some("]") => format!("[{item}]"),
                Some(items) => format!("[{item}, {items}"),
                None if item.contains("::") => format!("({item}) :: {rest}"),
                None => format!("{item} :: {rest}"),
            }
        }
        (Case::Built(Constructor::Some), _) => format!("Some({})", fields.concat()),
        (Case::Built(_), _) => format!("({})", fields.join(", ")),
    }
}
