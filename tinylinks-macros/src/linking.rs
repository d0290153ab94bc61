//! Fetches the modules that a program uses, one for each expansion.
//!
//! A macro sees only its own input. So the program is handed to the module's `macro_rules!`, which
//! hands it back with the module's tokens added. Once no `use` is left, the whole is compiled.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use tinylinks_core::__private::{Sources, compile};

use crate::expansion::{Expansion, Role};

pub struct Fetched {
    /// The path by which the program reaches it.
    path: Vec<Ident>,
    id: u64,
    name: Ident,
    declarations: TokenStream,
    spacing: Literal,
}

impl Fetched {
    /// `[PATH] ID NAME { DECLARATIONS } SPACING`
    fn read(trees: &[TokenTree]) -> Option<Fetched> {
        use TokenTree::{Group, Ident, Literal};

        let [Group(path), Literal(id), Ident(name), Group(body), Literal(spacing)] = trees else {
            return None;
        };
        let segment = |tree| if let Ident(segment) = tree { Some(segment) } else { None };
        Some(Fetched {
            path: path.stream().into_iter().filter_map(segment).collect(),
            id: id.to_string().trim_end_matches("u64").parse().ok()?,
            name: name.clone(),
            declarations: body.stream(),
            spacing: spacing.clone(),
        })
    }

    fn written(&self) -> TokenStream {
        let Fetched { path, id, name, declarations, spacing } = self;
        quote!([#(#path)*] #id #name { #declarations } #spacing)
    }

    /// The path of one of its own `use`s, as the program must write it.
    fn rebased(&self, used: Vec<Ident>) -> Vec<Ident> {
        if used[0] == "crate" {
            return used;
        }
        let mut path = self.path[..self.path.len().saturating_sub(1)].to_vec();
        for segment in used {
            match path.last() {
                Some(_) if segment == "self" => {}
                Some(last) if segment == "super" && is_name(last) => drop(path.pop()),
                _ => path.push(segment),
            }
        }
        path
    }
}

fn is_name(segment: &Ident) -> bool {
    ["crate", "self", "super"].iter().all(|keyword| segment != keyword)
}

/// `state` is what [`link`] handed to a module, and what that added.
pub fn resume(root: Option<TokenTree>, state: TokenStream) -> TokenStream {
    let trees: Vec<_> = state.into_iter().collect();
    if let [TokenTree::Group(program), modules @ ..] = trees.as_slice()
        && let Some(fetched) = modules.chunks(5).map(Fetched::read).collect()
    {
        return link(root, program.stream(), fetched);
    }
    quote!(::core::compile_error!("only `use` can call on a TinyLinks module"))
}

pub fn link(root: Option<TokenTree>, program: TokenStream, fetched: Vec<Fetched>) -> TokenStream {
    let mut sources = Sources::of(program.clone());
    let (mut wanted, mut ids) = (sources.latest_uses(), Vec::new());
    for module in &fetched {
        // It may have been reached by another path too.
        if !ids.contains(&module.id) {
            ids.push(module.id);
            sources.add(
                &module.name,
                module.declarations.clone(),
                module.spacing.to_string().trim_matches('"'),
            );
            wanted.extend(sources.latest_uses().into_iter().map(|used| module.rebased(used)));
        }
    }
    let Some(path) = wanted.iter().find(|path| fetched.iter().all(|had| had.path != **path)) else {
        let role = if ids.is_empty() { Role::Alone } else { Role::Host { modules: ids } };
        return Expansion::new(root, &compile(sources), role).program();
    };
    let fetched = fetched.iter().map(Fetched::written);
    quote!(#(#path)::*! { #root { #program } #(#fetched)* [#(#path)*] })
}
