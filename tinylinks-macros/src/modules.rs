//! What `module!` expands to: its Rust, compiled in place, and a macro that carries its tokens.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use tinylinks_core::__private::{Sort, Sources, compile_module};

use crate::carrying::{Carried, Fetch, fetch};
use crate::editor;
use crate::expansion::{Expansion, Role, Whereabouts};
use crate::sharing::hash;

/// `module` is its name and its declarations.
pub fn declare(root: TokenStream, module: TokenStream, brought: Vec<Carried>) -> TokenStream {
    let mut trees = module.clone().into_iter();
    let Some(TokenTree::Ident(name)) = trees.next() else {
        return quote!(::core::compile_error!("a module's name must be an identifier"););
    };
    let declarations = trees.collect::<TokenStream>();
    if brought.is_empty() {
        let mut types = Sources::of(declarations.clone()).latest_uses();
        types.retain(|path| brings(&name, path));
        if !types.is_empty() {
            let Fetch { first, last } = fetch(&root, &types, 0, "bring", quote!({ #module }));
            return quote!(#first #last);
        }
    }
    let (id, compiled) = (id_of(&name, &declarations), compile_module(&name, declarations.clone()));
    let derived = brought.iter().filter(|each| each.sort != Sort::Module);
    let known = derived.map(|each| (each.name.unraw().to_string(), Whereabouts::Derived(each.id)));
    let role = Role::Module { id, known: known.collect() };
    let (rust, spacing) =
        (Expansion::new(root.clone(), &compiled, role).module(id), compiled.spacing());
    let carried = Carried { sort: Sort::Module, id, name, declarations, spacing, brought };
    let (mirror, carrier) = (editor::module(&root, &carried, &compiled), carried.published());
    // An editor completes the first copy of a token, so the carrier comes last.
    quote!(#rust #mirror #carrier)
}

pub fn id_of(name: &Ident, declarations: &TokenStream) -> u64 {
    let at = name.span();
    hash((name.to_string(), at.file(), at.start(), editor::identifying(declarations)))
}

/// Whether the `module` fetches this itself, because it is named like a type. The path is then read
/// in the module's own file, with its private imports. Two modules never wait for each other.
pub fn brings(module: &Ident, path: &[Ident]) -> bool {
    let is_capitalised = |name: &Ident| name.unraw().to_string().starts_with(char::is_uppercase);
    !is_capitalised(module) && path.last().is_some_and(is_capitalised)
}

impl Expansion<'_> {
    /// Where a handle has no type, the program reports that, and there are no externs.
    fn module(&self, id: u64) -> TokenStream {
        let (private, bridges, handles) = (&self.private, self.bridges(), self.handles_of(Some(0)));
        let types: Option<Vec<_>> = handles.iter().map(|handle| handle.of.as_ref()).collect();
        let key = self.module_key(0, id);
        let externs = types.map(|types| {
            let (names, externs) = (handles.iter().map(|handle| &handle.name), self.externs());
            quote! {
                pub struct __TinylinksModule;
                impl #private::Module<__TinylinksModule, (#(#types,)*)> for #private::Hashed<#key> {
                    fn externs<__Host: #private::Host>((#(#names,)*): (#(#types,)*))
                        -> #private::Box<dyn #private::Externs> { #private::Box::new(#externs) }
                }
            }
        });
        quote!(const _: () = { #bridges #externs };)
    }
}
