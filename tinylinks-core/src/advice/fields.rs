//! A method, or a misspelt field of a struct, is a mistake where it is written.
//!
//! `fun name(user) { user.nmae }` has a type, so the checker objects only at each of its calls.

use std::collections::{HashMap, HashSet};

use super::methods;
use crate::code::Span;
use crate::diagnostic::{Mistyped, Problem, Report, Site, nearest};
use crate::lower::Lowered;
use crate::lower::interface::Definition;
use crate::syntax::ast::{ExprKind, Program, Suffix};
use crate::syntax::tokens::Token;
use crate::syntax::walk::Reader;

pub(super) fn blame_where_written(
    errors: &mut Vec<Report>,
    tree: &Program,
    lowered: &Lowered,
    tokens: &[Token],
) {
    let (written, mut blamed) = (written_fields(tree), HashSet::new());
    // Those of a file are in no layout.
    let layouts = lowered.code.layouts.iter().flat_map(|layout| &layout.names).map(|name| &**name);
    let had: HashSet<_> = layouts.chain(["name", "size", "type"]).collect();
    let structs = lowered.interface.types.iter().filter_map(|each| match &each.definition {
        Definition::Struct(record) => Some(&record.fields),
        _ => None,
    });
    let declared: HashSet<_> = structs.flatten().map(|field| &*field.name).collect();
    for mut error in std::mem::take(errors) {
        if let Problem::Mistyped(problem) = &mut error.problem
            && let Mistyped::NoField { field, others, site, .. } = &mut **problem
            && let Some(places) = written.get(&**field).filter(|_| !had.contains(&**field))
            && (places.iter().all(|place| methods::is_call(tokens, place.first as usize - 1))
                || nearest(field, others.iter().map(|it| &**it))
                    .is_some_and(|near| declared.contains(&*near)))
        {
            *site = Site::Plain;
            let own = std::slice::from_ref(&error.span);
            let places = if places.contains(&error.span) { own } else { places };
            let new = places.iter().filter(|&&span| blamed.insert(span));
            errors.extend(new.map(|&span| Report { span, ..error.clone() }));
        } else {
            errors.push(error);
        }
    }
}

/// Where each is read, or given by `with`.
fn written_fields(tree: &Program) -> HashMap<&str, Vec<Span>> {
    let mut places: HashMap<_, Vec<_>> = HashMap::new();
    Reader::new(&mut |expr, _, _| {
        let names = match &expr.kind {
            ExprKind::Access(_, suffixes) => {
                Vec::from_iter(suffixes.iter().filter_map(|each| match &each.0 {
                    Suffix::Field(name) => Some(name),
                    Suffix::Argument(_) => None,
                }))
            }
            ExprKind::With(_, fields) => fields.iter().map(|field| &field.0).collect(),
            _ => return,
        };
        names.into_iter().for_each(|name| places.entry(&*name.text).or_default().push(name.span));
    })
    .program(tree);
    places
}
