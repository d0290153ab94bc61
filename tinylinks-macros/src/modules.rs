//! What `module!` expands to: its Rust, compiled in place, and a macro that carries its tokens.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use tinylinks_core::__private::compile_module;

use crate::expansion::{Expansion, Role};
use crate::sharing::hash;
use crate::tokens::DEEPEST;

pub fn declare(root: Option<TokenTree>, module: TokenStream) -> TokenStream {
    let mut trees = module.into_iter();
    let Some(TokenTree::Ident(name)) = trees.next() else {
        return quote!(::core::compile_error!("a module's name must be an identifier"););
    };
    let (declarations, at) = (trees.collect::<TokenStream>(), name.span());
    let id = hash((name.to_string(), at.file(), at.start(), declarations.to_string()));
    let compiled = compile_module(&name, declarations.clone());
    let rust = Expansion::new(root, &compiled, Role::Module { id }).module(id);
    let (carrier, carried) = (format_ident!("__tinylinks_{id}"), carried(declarations, DEEPEST));
    let spacing = Literal::string(&compiled.spacing());
    quote! {
        #[allow(unused_macros)]
        macro_rules! #carrier {
            ($root:tt $($state:tt)*) => {
                $root::__private::link! { $root $($state)* #id #name { #carried } #spacing }
            };
        }
        #[allow(unused_imports)]
        pub(crate) use #carrier as #name;
        #rust
    }
}

/// `macro_rules!` would take a `$` for its own. One can only be in Rust, which a program does not read.
fn carried(stream: TokenStream, depth: usize) -> TokenStream {
    let trees = stream.into_iter().map(|tree| match tree {
        TokenTree::Punct(punct) if punct.as_char() == '$' => {
            let mut other = proc_macro2::Punct::new('~', punct.spacing());
            other.set_span(punct.span());
            other.into()
        }
        TokenTree::Group(group) if depth > 0 && group.to_string().contains('$') => {
            let mut copy = Group::new(group.delimiter(), carried(group.stream(), depth - 1));
            copy.set_span(group.span());
            copy.into()
        }
        other => other,
    });
    trees.collect()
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
