//! Fetches the modules and derived types that a program uses, and those that they use in turn.
//! Once no `use` is left, the whole is compiled.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use tinylinks_core::__private::{Sort, Sources, compile};

use crate::carrying::{Carried, Fetch, Path, fetch};
use crate::editor;
use crate::expansion::{Expansion, Role};
use crate::modules::brings;

struct Linker {
    sources: Sources,
    /// The ids of what has been added to those.
    parts: Vec<(u64, Sort)>,
    /// As the program must write them. What they carry comes back in this order.
    wanted: Vec<Path>,
    seen: HashSet<String>,
}

pub fn link(root: TokenStream, program: TokenStream, fetched: &[Carried]) -> TokenStream {
    let sources = Sources::of(program.clone());
    let mut linker =
        Linker { sources, parts: Vec::new(), wanted: Vec::new(), seen: HashSet::new() };
    linker.sources.latest_uses().into_iter().for_each(|path| linker.want(path));
    for (place, carried) in fetched.iter().enumerate() {
        linker.take_in(carried, place);
    }
    let Linker { sources, parts, wanted, .. } = linker;
    if let Some(paths @ [_, ..]) = wanted.get(fetched.len()..) {
        let state = quote!({ #program } #(#fetched)*);
        let Fetch { first, last } = fetch(&root, paths, fetched.len(), "link", state);
        return if first.is_empty() { last } else { quote!({ #first #last }) };
    }
    let role = if parts.is_empty() { Role::Alone } else { Role::Host { parts } };
    let mut compiled = compile(sources);
    let mirror = editor::program(&root, program, fetched, &mut compiled);
    Expansion::new(root, &compiled, role).program(mirror)
}

impl Linker {
    fn want(&mut self, path: Path) {
        if self.seen.insert(quote!(#(#path)*).to_string()) {
            self.wanted.push(path);
        }
    }

    /// False if another path has led to it already.
    fn add(&mut self, Carried { sort, id, name, declarations, spacing, .. }: &Carried) -> bool {
        let is_new = !self.parts.contains(&(*id, *sort));
        if is_new {
            self.parts.push((*id, *sort));
            self.sources.add(*sort, name, declarations.clone(), spacing);
        }
        is_new
    }

    /// `place` is that of its path among those that are wanted.
    fn take_in(&mut self, carried: &Carried, place: usize) {
        let Some(path) = self.wanted.get(place).cloned().filter(|_| self.add(carried)) else {
            return;
        };
        let mut brought = carried.brought.iter();
        for used in self.sources.latest_uses() {
            match brings(&carried.name, &used).then(|| brought.next()).flatten() {
                Some(derived) if derived.sort != Sort::Module => _ = self.add(derived),
                _ => self.want(rebased(&path, used)),
            }
        }
    }
}

/// The path of a `use` in the `module`, as the program must write it.
fn rebased(module: &[Ident], used: Path) -> Path {
    if used[0] == "crate" {
        return used;
    }
    let mut path = module[..module.len().saturating_sub(1)].to_vec();
    for segment in used {
        match path.last() {
            Some(_) if segment == "self" => {}
            Some(last) if segment == "super" && is_name(last) => drop(path.pop()),
            _ => path.push(segment),
        }
    }
    path
}

fn is_name(segment: &Ident) -> bool {
    ["crate", "self", "super"].iter().all(|keyword| segment != keyword)
}
