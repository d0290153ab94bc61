//! `lost_query`: a `GET` form whose `action` has a query, which a browser replaces with the form's fields.

use smol_str::SmolStr;

use super::form_fields::Fields;
use super::subject::{Found, Subject};
use crate::code::{Constant, Count, ParameterSource};
use crate::diagnostic::Warning;
use crate::syntax::ast::{AttributeValue, Expr, ExprKind, Markup};

pub(super) fn check(subject: &Subject) -> Found {
    let is_get = |form: &&&Markup| {
        let method = form.attribute("method").map_or(Some("get"), |method| method.literal());
        form.is("form") && method.is_some_and(|method| method.eq_ignore_ascii_case("get"))
    };
    let found = subject.elements.iter().filter(is_get).filter_map(|form| {
        let (action, fields) = (form.attribute("action")?, Fields::of(form, subject));
        let lost = match &action.value {
            AttributeValue::Text(url) => lost_in_text(url, &fields),
            AttributeValue::Hole(hole) => lost(hole.result.as_deref()?, &fields, subject),
            AttributeValue::Absent => None,
        };
        Some((Warning::LostQuery(lost?), action.name.span))
    });
    found.collect()
}

/// The first parameter of the query that no field stands for.
fn lost(url: &Expr, fields: &Fields, subject: &Subject) -> Option<SmolStr> {
    match &url.kind {
        ExprKind::Constant(Constant::Str(text)) => lost_in_text(text, fields),
        ExprKind::Joins(parts, last) => {
            let mut parts = parts.iter().map(|part| &part.0).chain([&**last]);
            parts.find_map(|part| lost(part, fields, subject))
        }
        ExprKind::Call(callee, given) if named(callee) == Some("url") => {
            lost_in_route(&given.first()?.0, fields, subject)
        }
        _ => None,
    }
}

fn lost_in_text(url: &str, fields: &Fields) -> Option<SmolStr> {
    let (_, query) = url.split('#').next()?.split_once('?')?;
    let mut names = query.split('&').filter_map(|pair| pair.split('=').next());
    names.find(|name| !name.is_empty() && !fields.has(name)).map(SmolStr::new)
}

fn lost_in_route(call: &Expr, fields: &Fields, subject: &Subject) -> Option<SmolStr> {
    let ExprKind::Call(callee, given) = &call.kind else { return None };
    let mut functions = subject.lowered.sources.iter().filter(|each| each.route.is_some());
    let route = functions.find(|each| each.name.as_deref() == named(callee))?.route?;
    let mut arguments = subject.lowered.code.route(route).parameters.iter().zip(given);
    let (lost, _) = arguments.find(|(parameter, (argument, _))| {
        let is_empty = matches!(
            argument.kind,
            ExprKind::Constant(
                Constant::None | Constant::Nil | Constant::Unit | Constant::Bool(false)
            )
        );
        // `url` cannot leave such a one out, and a helper may draw its field.
        let is_filler = parameter.count() == Count::One && !fields.are_all;
        parameter.source != ParameterSource::Path
            && !is_empty
            && !is_filler
            && !fields.has(&parameter.name)
    })?;
    Some(lost.name.clone())
}

fn named(expr: &Expr) -> Option<&str> {
    if let ExprKind::Name(name) = &expr.kind { Some(name) } else { None }
}
