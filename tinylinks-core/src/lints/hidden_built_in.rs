//! `hidden_built_in`: a name at the top level hides a built-in from every module.

use super::subject::{Found, Subject};
use crate::diagnostic::Warning;
use crate::syntax::built_ins::built_ins;

pub(super) fn check(Subject { tree, .. }: &Subject) -> Found {
    if !tree.has_modules {
        return Vec::new();
    }
    let variants = tree.declared_variants().map(|variant| (&variant.name.text, variant.name.span));
    let names = tree.values().into_iter().chain(variants);
    let hiding = names.filter(|(name, _)| built_ins().any(|built_in| built_in.0 == *name));
    hiding.map(|(name, span)| (Warning::HiddenBuiltIn(name.clone()), span)).collect()
}
