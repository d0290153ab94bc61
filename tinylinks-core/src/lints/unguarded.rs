//! `unguarded`: an extern that does not say who may call it, or whose `requires` leaves out a key.

use super::keys::Keys;
use super::subject::{Found, Subject};
use crate::diagnostic::{Lint, Warning};
use crate::syntax::ast::ExternKind;

pub(super) fn check(subject @ Subject { tree, lowered, .. }: &Subject) -> Found {
    let mut found = Found::new();
    if !subject.levels.is_on(Lint::Unguarded) {
        return found;
    }
    let keys = Keys::of(tree, lowered);
    for (declaration, signature) in tree.externs.iter().zip(&lowered.interface.externs) {
        if declaration.kind == ExternKind::Var || lowered.access(declaration).is_some() {
            continue;
        }
        if lowered.requires_right(declaration) {
            found.extend(keys.unnamed(declaration, signature));
        } else {
            let (name, per_form) = (&declaration.name, lowered.per_form_requirement(declaration));
            found.push((Warning::Unguarded { name: name.text.clone(), per_form }, name.span));
        }
    }
    found
}
