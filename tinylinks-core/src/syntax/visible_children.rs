//! What an element is seen to hold, short of what any form in it holds.

use super::ast::{Block, Child, Expr, ExprKind, Join, Markup};
use crate::code::{Constant, Constructor, Span};

#[derive(Default)]
pub(crate) struct VisibleChildren<'m> {
    pub elements: Vec<&'m Markup>,
    /// One for each element.
    pub places: Vec<Place>,
    pub bare_forms: Vec<Span>,
    pub has_holes: bool,
    /// The values in holes whose markup, if they have any, is not to be seen.
    pub unseen: Vec<Span>,
    here: Place,
    is_shallow: bool,
}

/// How an element is reached.
#[derive(Clone, Debug, Default)]
pub(crate) struct Place {
    /// Each `if` and `switch` around it, with the number of its arm.
    arms: Vec<(Span, usize)>,
    pub is_repeated: bool,
}

impl Place {
    /// Whether they are in different arms of one choice.
    pub fn excludes(&self, other: &Place) -> bool {
        self.arms.iter().zip(&other.arms).any(|(a, b)| a.0 == b.0 && a.1 != b.1)
    }
}

impl<'m> VisibleChildren<'m> {
    pub fn of(element: &'m Markup) -> Self {
        let mut inside = VisibleChildren::default();
        inside.children(element);
        inside
    }

    /// Without what those elements hold in turn.
    pub fn just(element: &'m Markup) -> Self {
        let mut inside = VisibleChildren { is_shallow: true, ..VisibleChildren::default() };
        inside.children(element);
        inside
    }

    fn children(&mut self, markup: &'m Markup) {
        for child in &markup.children {
            match child {
                Child::Text(..) => {}
                Child::Markup(inner) => self.markup(inner),
                Child::Hole(hole) => {
                    self.has_holes = true;
                    self.block(hole);
                }
            }
        }
    }

    fn markup(&mut self, markup: &'m Markup) {
        self.elements.push(markup);
        self.places.push(self.here.clone());
        if !self.is_shallow && !markup.is("form") {
            self.children(markup);
        }
    }

    fn block(&mut self, block: &'m Block) {
        block.result.iter().for_each(|result| self.value(result));
    }

    fn arms(&mut self, choice: Span, arms: impl Iterator<Item = &'m Block>) {
        for (number, arm) in arms.enumerate() {
            self.here.arms.push((choice, number));
            self.block(arm);
            self.here.arms.pop();
        }
    }

    fn value(&mut self, expr: &'m Expr) {
        match &expr.kind {
            ExprKind::Markup(markup) => self.markup(markup),
            ExprKind::Form { .. } => self.bare_forms.push(expr.span),
            ExprKind::Block(block) => self.block(block),
            ExprKind::For(_, _, block) => {
                let outer = std::mem::replace(&mut self.here.is_repeated, true);
                self.block(block);
                self.here.is_repeated = outer;
            }
            ExprKind::If(arms, otherwise) => {
                self.arms(expr.span, arms.iter().map(|arm| &arm.body).chain([otherwise]));
            }
            ExprKind::Switch(_, arms) => self.arms(expr.span, arms.iter().map(|arm| &arm.body)),
            ExprKind::Construct(Constructor::List | Constructor::Some, items) => {
                items.iter().for_each(|item| self.value(item))
            }
            ExprKind::Constant(_)
            | ExprKind::Href(_)
            | ExprKind::Construct(Constructor::Text, _) => {}
            _ => self.unseen.push(expr.span),
        }
    }
}

/// What the fields of an `Elem` are seen to be.
impl Expr {
    pub fn literal(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Constant(Constant::Str(text)) => Some(text),
            ExprKind::Construct(Constructor::String, fields) => fields[0].literal(),
            _ => None,
        }
    }

    /// `("name", value)`, with the span of the name.
    pub fn named_pair(&self) -> Option<(&str, Span, &Expr)> {
        let ExprKind::Construct(Constructor::Tuple, pair) = &self.kind else { return None };
        let [name, value] = pair.as_slice() else { return None };
        Some((name.literal()?, name.span, value))
    }

    /// The items that a list is seen to have.
    pub fn visible_items(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Construct(Constructor::List, all) => all.iter().collect(),
            ExprKind::Construct(Constructor::Cons, fields) => {
                [vec![&fields[0]], fields[1].visible_items()].concat()
            }
            ExprKind::Joins(joined, last) => {
                let before = joined.iter().flat_map(|(item, join)| match join {
                    Join::Cons => vec![item],
                    Join::Append => item.visible_items(),
                });
                before.chain(last.visible_items()).collect()
            }
            _ => Vec::new(),
        }
    }
}
