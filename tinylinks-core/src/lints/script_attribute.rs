//! `script_attribute`: computed text in an attribute that a library runs as script.

use super::subject::{Found, SeenAttribute, Subject};
use crate::code::{Constructor, Span};
use crate::diagnostic::Warning;
use crate::html::Library;
use crate::syntax::ast::{Block, Expr, ExprKind};

pub(super) fn check(subject: &Subject) -> Found {
    let found = |SeenAttribute { name, span, value, .. }| {
        let (library, mut parts) = (Library::evaluating(&name.to_ascii_lowercase())?, Vec::new());
        computed_parts(value?, &mut parts);
        let mut types = parts.into_iter().filter_map(|part| subject.type_at(part));
        let warning = Warning::Evaluated { attribute: name.into(), library };
        types.any(|of| !of.is_number_or_bool()).then_some((warning, span))
    };
    subject.attributes().into_iter().filter_map(found).collect()
}

/// What `value` is made of, apart from literals and digits.
fn computed_parts(value: &Expr, parts: &mut Vec<Span>) {
    fn results<'a>(blocks: impl Iterator<Item = &'a Block>) -> Vec<&'a Expr> {
        blocks.filter_map(|block| block.result.as_deref()).collect()
    }

    let inner = match &value.kind {
        ExprKind::Constant(_) => return,
        ExprKind::Call(function, _) if matches!(&function.kind, ExprKind::Name(name) if name == "intToString") =>
        {
            return;
        }
        ExprKind::Construct(
            Constructor::Some | Constructor::String | Constructor::Newtype(_),
            fields,
        ) => fields.iter().collect(),
        ExprKind::Joins(joined, last) => {
            joined.iter().map(|part| &part.0).chain([&**last]).collect()
        }
        ExprKind::Block(block) => results([block].into_iter()),
        ExprKind::If(arms, otherwise) => {
            results(arms.iter().map(|arm| &arm.body).chain([otherwise]))
        }
        ExprKind::Switch(_, arms) => results(arms.iter().map(|arm| &arm.body)),
        _ => return parts.push(value.span),
    };
    inner.into_iter().for_each(|part| computed_parts(part, parts));
}
