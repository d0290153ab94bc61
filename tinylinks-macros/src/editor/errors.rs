//! Where errors show. rust-analyzer cannot show one at a token that a macro has carried from another.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use tinylinks_core::__private::Compiled;

use super::read::Outline;
use super::{Part, is_running};
use crate::errors::compile_error;

/// rust-analyzer expands a `compile_error!` to nothing, and would add that nothing is no expression.
pub fn as_expression(error: TokenStream) -> TokenStream {
    if is_running() { quote!({ #error; }) } else { error }
}

/// Those of a module by itself. Its other errors depend on the program.
pub fn of_syntax(compiled: &Compiled) -> TokenStream {
    let all = compiled.syntax_errors.iter().map(|error| compile_error(error, compiled));
    quote!(const _: () = { #(#all)* };)
}

/// Each error in a module would cover the whole program. It goes to the `use` that leads there, and says where it is.
pub fn move_to_uses(compiled: &mut Compiled, program: &Outline, parts: &[Part]) {
    let (interface, uses) = (&compiled.interface, uses_that_lead(program, parts));
    let module_of = |token| Some(interface.modules[interface.module_of(token)?].0.as_str());
    let mut image = std::mem::replace(&mut compiled.image, Ok(Vec::new()));
    for error in image.as_mut().err().into_iter().flatten() {
        if let Some(module) = module_of(error.region.first) {
            let code = compiled.quoted(error.region);
            error.message += &format!("\nnote: this is in `{module}`\n  {code}");
        }
    }
    for (token, span) in (0..).zip(&mut compiled.origins.spans) {
        *span = module_of(token).and_then(|module| uses.get(module).copied()).unwrap_or(*span);
    }
    compiled.image = image;
}

/// By the name of each part, the last word of the nearest `use` in the program.
fn uses_that_lead(program: &Outline, parts: &[Part]) -> HashMap<String, Span> {
    let named = |outline: &Outline| {
        let last = outline.uses.iter().filter_map(|path| path.last());
        Vec::from_iter(last.map(|word| (word.text.clone(), word.span)))
    };
    let (mut found, mut pending) = (HashMap::new(), VecDeque::from(named(program)));
    while let Some((name, span)) = pending.pop_front() {
        if let Entry::Vacant(entry) = found.entry(name) {
            let reached = parts.iter().filter(|part| part.name.unraw() == entry.key());
            pending
                .extend(reached.flat_map(|part| named(&part.outline)).map(|used| (used.0, span)));
            entry.insert(span);
        }
    }
    found
}
