//! What every lint reads: the tree, the core terms and the types.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::levels::Levels;
use super::rows::Rows;
use crate::analysis::{Inferred, Typing};
use crate::code::{Constructor, Span};
use crate::diagnostic::Warning;
use crate::flow::{Called, Reach};
use crate::lower::{Lowered, VariableId};
use crate::syntax::ast::{Arm, AttributeValue, Child, Expr, ExprKind, Markup, Program};
use crate::syntax::walk::Reader;

/// What a lint finds, and where.
pub(super) type Found = Vec<(Warning, Span)>;

pub(super) struct Subject<'a> {
    pub tree: &'a Program,
    pub lowered: &'a Lowered,
    pub levels: Levels<'a>,
    typing: &'a Typing,
    expressions: Vec<&'a Expr>,
    /// All the elements and fragments of HTML literals.
    pub elements: Vec<&'a Markup>,
    variables: OnceCell<HashMap<Span, VariableId>>,
    rows: OnceCell<Rows<'a>>,
    reach: OnceCell<Option<Reach>>,
}

/// An attribute of an HTML literal, or one that an `Elem` is seen to have.
pub(super) struct SeenAttribute<'a> {
    /// Empty if it is computed.
    pub tag: &'a str,
    pub name: &'a str,
    /// That of the name.
    pub span: Span,
    pub literal: Option<&'a str>,
    pub value: Option<&'a Expr>,
}

impl<'a> Subject<'a> {
    pub fn new(tree: &'a Program, lowered: &'a Lowered, typing: &'a Typing) -> Self {
        let (mut expressions, mut elements, mut pending) = (Vec::new(), Vec::new(), Vec::new());
        Reader::new(&mut |expr, _, _| {
            expressions.push(expr);
            if let ExprKind::Markup(markup) = &expr.kind {
                pending.push(&**markup);
            }
        })
        .program(tree);
        while let Some(element) = pending.pop() {
            elements.push(element);
            pending.extend(element.children.iter().filter_map(|child| match child {
                Child::Markup(inner) => Some(inner),
                _ => None,
            }));
        }
        let (variables, rows, reach) = Default::default();
        let levels = Levels::of(tree, lowered);
        Subject { tree, lowered, levels, typing, expressions, elements, variables, rows, reach }
    }

    /// That of the expression at `span`. A constant has none.
    pub fn type_at(&self, span: Span) -> Option<Inferred<'a>> {
        // What `desugar` puts round an expression has its span, and comes later.
        let variables = self.variables.get_or_init(|| {
            let values = self.lowered.values.iter().rev().copied();
            values.filter(|&(_, id)| !self.lowered.variable(id).in_prelude).collect()
        });
        Some(self.typing.of(*variables.get(&span)?))
    }

    pub fn rows(&self) -> &Rows<'a> {
        self.rows.get_or_init(|| Rows::of(self.lowered, self.typing))
    }

    /// The calls of each route, link and form. There are none if it is too much work to tell.
    pub fn requests(&self) -> impl Iterator<Item = &[Called]> {
        let reach = self.reach.get_or_init(|| Reach::of(&self.lowered.code, self.rows()));
        reach.iter().flat_map(|reach| reach.calls.chunk_by(|a, b| a.handler == b.handler))
    }

    /// The arms of each `switch`.
    pub fn switches(&self) -> impl Iterator<Item = &'a [Arm]> {
        self.expressions.iter().filter_map(|expr| match &expr.kind {
            ExprKind::Switch(_, arms) => Some(&arms[..]),
            _ => None,
        })
    }

    pub fn attributes(&self) -> Vec<SeenAttribute<'a>> {
        let mut all = Vec::new();
        for element in &self.elements {
            all.extend(element.attributes.iter().map(|attribute| SeenAttribute {
                tag: element.tag.as_ref().map_or("", |tag| &tag.text),
                name: &attribute.name.text,
                span: attribute.name.span,
                literal: attribute.literal(),
                value: match &attribute.value {
                    AttributeValue::Hole(hole) => hole.result.as_deref(),
                    _ => None,
                },
            }));
        }
        for expr in &self.expressions {
            let ExprKind::Construct(Constructor::Elem, fields) = &expr.kind else { continue };
            let pairs = fields[1].visible_items().into_iter().filter_map(Expr::named_pair);
            all.extend(pairs.map(|(name, span, value)| SeenAttribute {
                tag: fields[0].literal().unwrap_or_default(),
                name,
                span,
                literal: value.literal(),
                value: Some(value),
            }));
        }
        all
    }
}
