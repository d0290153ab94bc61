//! What completion offers beside locals: an item for each declaration, under its own name.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::holders::documentation;
use super::{Reach, ours};
use crate::editor::MARKER;
use crate::editor::read::{Declaration, Form, Outline};

/// The text of each item, by its name and whether it is a type.
type Offers = BTreeMap<(String, bool), String>;

pub fn offers(outlines: &[(&Outline, Option<u64>)], reach: Reach) -> TokenStream {
    let all = outlines.iter().flat_map(|(outline, _)| outline.all(None));
    let mut offers = Offers::from_iter(all.map(|known| offer(known.declaration)));
    if let Reach::Crate(module) = reach {
        offers = with_other_modules(module.name.to_string(), offers);
    }
    String::from_iter(offers.into_values()).parse().unwrap_or_default()
}

/// No Rust can list the modules of a crate. But rust-analyzer runs all macros in one process, so
/// that remembers what each module last declared. Nothing but completion depends on this.
fn with_other_modules(module: String, own: Offers) -> Offers {
    static CRATES: Mutex<BTreeMap<[String; 2], BTreeMap<String, Offers>>> =
        Mutex::new(BTreeMap::new());

    let this = ["CARGO_MANIFEST_DIR", "CARGO_CRATE_NAME"]
        .map(|name| std::env::var(name).unwrap_or_default());
    let mut crates = CRATES.lock().unwrap_or_else(PoisonError::into_inner);
    let modules = crates.entry(this).or_default();
    if !own.values().any(|text| text.contains(MARKER)) {
        modules.insert(module, own.clone());
    }
    modules.values().flat_map(Offers::clone).chain(own).collect()
}

fn offer(declaration: &Declaration) -> ((String, bool), String) {
    let (name, documentation) = (ours(&declaration.name.text), documentation(declaration));
    let parameters = match (&declaration.form, declaration.parameters()) {
        (_, Some(all)) => {
            Some(Vec::from_iter(all.iter().map(|each| each.name().map_or("_", |name| &name.text))))
        }
        (Form::Variant(fields), _) if !fields.is_empty() => Some(vec!["_"; fields.len()]),
        (Form::Newtype(_), _) => Some(vec!["_"]),
        _ => None,
    };
    let is_type = matches!(declaration.form, Form::Struct(_) | Form::Enum(_) | Form::Newtype(_));
    let item = match parameters {
        _ if is_type => quote!(struct #name {}),
        Some(all) => {
            let all =
                all.iter().map(|&name| if name == "_" { format_ident!("_") } else { ours(name) });
            quote!(fn #name(#(#all: inferred),*) -> inferred { inferred {} })
        }
        // A pattern would take a constant for itself, and not bind its name.
        None => quote!(static #name: inferred = inferred {};),
    };
    ((name.to_string(), is_type), quote!(#documentation pub #item).to_string())
}
