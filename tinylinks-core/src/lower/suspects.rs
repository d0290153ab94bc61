//! Attributes that get a warning, unless the rest of the program shows them to be harmless.

use super::Lowering;
use crate::code::{Constructor, Span};
use crate::diagnostic::{Report, Warning};
use crate::html::Library;
use crate::syntax::ast::{Block, Expr, ExprKind};

#[derive(Debug)]
pub(crate) struct Suspect {
    pub warning: Report,
    pub when: When,
}

#[derive(Debug)]
pub(crate) enum When {
    /// One of these values can be text. Each is in [`Lowered::watched`](super::Lowered::watched).
    AnyIsText(Vec<Span>),
    /// The program makes a link or a form.
    HasTargets,
}

impl Lowering<'_> {
    /// Call it before `value` is lowered.
    pub(super) fn watch_script(&mut self, attribute: &str, span: Span, value: &Expr) {
        let Some(library) = Library::evaluating(&attribute.to_ascii_lowercase()) else { return };
        let mut parts = Vec::new();
        computed_parts(value, &mut parts);
        self.out.watched.extend(parts.iter().map(|&part| (part, None)));
        let warning =
            Report::new(Warning::Evaluated { attribute: attribute.into(), library }, span);
        self.out.suspects.push(Suspect { warning, when: When::AnyIsText(parts) });
    }

    /// `href` is `None` if it is computed.
    pub(super) fn watch_base(&mut self, href: Option<&str>, span: Span) {
        let keeps_path = |href: &str| href.is_empty() || href.starts_with(['?', '#']);
        if !href.is_some_and(keeps_path) {
            let warning = Report::new(Warning::BaseHref, span);
            self.out.suspects.push(Suspect { warning, when: When::HasTargets });
        }
    }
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
        ExprKind::Construct(Constructor::Some | Constructor::String, fields) => {
            fields.iter().collect()
        }
        ExprKind::Joins(joined, last) => {
            joined.iter().map(|part| &part.0).chain([&**last]).collect()
        }
        ExprKind::Block(block) => results([block].into_iter()),
        ExprKind::If(arms, otherwise) => results(arms.iter().map(|arm| &arm.1).chain(otherwise)),
        ExprKind::Switch(_, arms) => results(arms.iter().map(|arm| &arm.1)),
        _ => return parts.push(value.span),
    };
    inner.into_iter().for_each(|part| computed_parts(part, parts));
}
