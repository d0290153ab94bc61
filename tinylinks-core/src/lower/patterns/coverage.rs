//! Whether some patterns match every value, by Maranget's method.
//!
//! The constructors in a column say what its type is, so no types are needed.
//! A column that mixes types counts as covered: the checker reports that.

use std::collections::BTreeSet;

use super::matrix::{
    CONS, Head, Row, first_heads, is_catch_all, record_fields, row_of, separated, specialise,
    spread,
};
use crate::code::{Case, Code, Constant, Constructor, VariantId};
use crate::limits::{Exhausted, Fuel, TERM_DEPTH};
use crate::syntax::ast::Pattern;

pub(crate) enum Coverage {
    Complete,
    /// With a value that is not matched, as a pattern.
    Misses(String),
    TooHard,
}

pub(crate) fn coverage<'p>(
    patterns: impl IntoIterator<Item = &'p Pattern>,
    code: &Code,
) -> Coverage {
    let rows: Vec<Row> = patterns.into_iter().map(row_of).collect();
    match (Search { code, fuel: Fuel::for_steps(0) }).missing(rows, 1, 8 * TERM_DEPTH) {
        Ok(None) => Coverage::Complete,
        Ok(Some(values)) => Coverage::Misses(values.concat()),
        Err(Exhausted) => Coverage::TooHard,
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
    /// With its first variant.
    Enum(VariantId),
    Newtype(VariantId),
}

/// What the constructors in a column say of its values.
pub(crate) enum Column {
    /// They are of more than one type.
    Mixed,
    /// Its type has just these constructors.
    Closed(Vec<Head>),
    /// With a value that none of them matches.
    Open(String),
}

pub(crate) struct Search<'a> {
    pub code: &'a Code,
    pub fuel: Fuel,
}

impl Search<'_> {
    fn family(&self, (case, fields): &Head) -> Family {
        match case {
            Case::Is(Constant::Unit | Constant::Nothing) => Family::Unit,
            Case::Is(Constant::Bool(_)) => Family::Bool,
            Case::Is(Constant::Int(_)) | Case::Built(Constructor::Succ) => Family::Int,
            Case::Is(Constant::Str(_)) | Case::Built(Constructor::String) => Family::String,
            Case::Is(Constant::Nil) | Case::Built(Constructor::Cons | Constructor::List) => {
                Family::List
            }
            Case::Is(Constant::None) | Case::Built(Constructor::Some) => Family::Option,
            Case::Built(Constructor::Tuple | Constructor::Record(_)) => Family::Tuple(*fields),
            Case::Built(Constructor::Text | Constructor::Elem) => Family::Xml,
            Case::Built(Constructor::Variant(id)) => Family::Enum(self.code.tag(*id).first),
            Case::Built(Constructor::Newtype(id)) => Family::Newtype(*id),
        }
    }

    pub fn column(&self, present: &BTreeSet<Head>) -> Column {
        let Some(family) = present.first().map(|head| self.family(head)) else {
            return Column::Open("_".to_owned());
        };
        let is = |constant| (Case::Is(constant), 0);
        let absent = |constant: &Constant| !present.contains(&is(constant.clone()));
        Column::Closed(match family {
            _ if present.iter().any(|head| self.family(head) != family) => return Column::Mixed,
            Family::Unit => vec![is(Constant::Unit)],
            Family::Bool => vec![is(Constant::Bool(true)), is(Constant::Bool(false))],
            Family::List => vec![is(Constant::Nil), CONS],
            Family::Option => vec![is(Constant::None), (Case::Built(Constructor::Some), 1)],
            Family::Tuple(fields) => vec![(Case::Built(Constructor::Tuple), fields)],
            Family::Newtype(id) => vec![(Case::Built(Constructor::Newtype(id)), 1)],
            Family::Enum(first) => {
                let all = self.code.variants_like(first);
                all.map(|(id, arity)| (Case::Built(Constructor::Variant(id)), arity)).collect()
            }
            Family::Int => {
                let sign =
                    if present.contains(&(Case::Built(Constructor::Succ), 1)) { -1 } else { 1 };
                let number = (0..).map(|n| Constant::Int(sign * n)).find(absent);
                return Column::Open(number.map(|number| number.to_string()).unwrap_or_default());
            }
            Family::String => {
                let text = (0..).map(|n| Constant::Str("a".repeat(n).into())).find(absent);
                return Column::Open(text.map(|text| text.to_string()).unwrap_or_default());
            }
            Family::Xml => return Column::Open("<></>".to_owned()),
        })
    }

    /// A row of `width` values that no row matches, first column last.
    fn missing(
        &mut self,
        rows: Vec<Row>,
        width: usize,
        depth: usize,
    ) -> Result<Option<Vec<String>>, Exhausted> {
        if rows.is_empty() {
            return Ok(Some(vec!["_".to_owned(); width]));
        }
        let rows = separated(rows);
        if rows.iter().any(is_catch_all) {
            return Ok(None);
        }
        let depth = depth.checked_sub(1).ok_or(Exhausted)?;
        self.fuel.spend(rows.len() * (1 + width / 16))?;
        let (present, names) = (first_heads(&rows), record_fields(&rows));
        if !names.is_empty() {
            if !present.is_empty() {
                return Ok(None);
            }
            self.fuel.spend(rows.len() * names.len())?;
            let missing = self.missing(spread(&rows, &names), width - 1 + names.len(), depth)?;
            return Ok(
                missing.map(|values| gathered(values, width, |all| show_record(&names, all)))
            );
        }
        let heads = match self.column(&present) {
            Column::Mixed => return Ok(None),
            Column::Closed(heads) => heads,
            Column::Open(value) => {
                let rest = self.missing(specialise(&rows, None), width - 1, depth)?;
                return Ok(rest.map(|values| gathered(values, width, |_| value)));
            }
        };
        // If a constructor is absent, only the catch-all rows can cover it, and they then cover the rest.
        let absent = heads.iter().find(|head| !present.contains(head));
        for head in absent.map_or(heads.as_slice(), std::slice::from_ref) {
            self.fuel.spend(rows.len() / 16)?;
            if let Some(values) =
                self.missing(specialise(&rows, Some(head)), width - 1 + head.1, depth)?
            {
                return Ok(Some(gathered(values, width, |fields| self.show(&head.0, fields))));
            }
        }
        Ok(None)
    }

    fn show(&self, case: &Case, fields: &[String]) -> String {
        match (case, fields) {
            (Case::Is(constant), _) => constant.to_string(),
            (Case::Built(Constructor::Cons), [item, rest]) => {
                // The `::` of a list has spaces around it, and that of a variant has none.
                match rest.strip_prefix('[').filter(|_| !rest.contains(" :: ")) {
                    Some("]") => format!("[{item}]"),
                    Some(items) => format!("[{item}, {items}"),
                    None if item.contains(" :: ") => format!("({item}) :: {rest}"),
                    None => format!("{item} :: {rest}"),
                }
            }
            (Case::Built(Constructor::Some), _) => format!("Some({})", fields.concat()),
            (Case::Built(Constructor::Variant(id)), [content]) if id.is_result() => {
                format!("{}({content})", self.code.variant_name(*id))
            }
            (Case::Built(Constructor::Newtype(id)), _) => {
                format!("{}({})", self.code.variant_name(*id), fields.concat())
            }
            (Case::Built(Constructor::Variant(id)), []) => self.code.tag(*id).path(),
            (Case::Built(Constructor::Variant(id)), _) => {
                format!("{}({})", self.code.tag(*id).path(), fields.join(", "))
            }
            (Case::Built(_), _) => format!("({})", fields.join(", ")),
        }
    }
}

/// Makes `values` a row of `width` again, with the value that its new columns are the fields of.
fn gathered(
    mut values: Vec<String>,
    width: usize,
    whole: impl FnOnce(&[String]) -> String,
) -> Vec<String> {
    let fields: Vec<_> = values.drain(width - 1..).rev().collect();
    values.push(whole(&fields));
    values
}

fn show_record(names: &[&str], values: &[String]) -> String {
    let telling = names.iter().zip(values).filter(|field| field.1 != "_");
    let fields: Vec<_> = telling.map(|(name, value)| format!("{name} = {value}")).collect();
    if fields.is_empty() { "_".to_owned() } else { format!("({})", fields.join(", ")) }
}
