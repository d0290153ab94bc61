//! Types as Rust spells them.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use tinylinks_core::__private::interface::{Pointer, RustType, Written};

use crate::expansion::{Expansion, Spelling};
use crate::tokens::placed;

impl Expansion<'_> {
    /// By full paths, since the user may have an `Option` or an `i64` of their own.
    pub fn spelled(&self, rust: &RustType, spelling: Spelling) -> TokenStream {
        let Expansion { root, private, .. } = self;
        let parts = rust.parts().into_iter().map(|part| self.spelled(part, spelling));
        match rust {
            RustType::Int(name) => {
                let name = format_ident!("{name}");
                quote!(::core::primitive::#name)
            }
            RustType::String => quote!(#private::String),
            RustType::Bool => quote!(::core::primitive::bool),
            RustType::Unit | RustType::Tuple(_) => quote!((#(#parts,)*)),
            RustType::List(_) => quote!(#private::Vec<#(#parts),*>),
            RustType::Pointer(Pointer::Box, _) => quote!(#private::Box<#(#parts),*>),
            RustType::Pointer(Pointer::Arc, _) => quote!(#private::Arc<#(#parts),*>),
            RustType::Pointer(Pointer::ArcOfSlice, list) => {
                let item = list.parts().into_iter().map(|item| self.spelled(item, spelling));
                quote!(#private::Arc<[#(#item),*]>)
            }
            RustType::Option(_) => quote!(::core::option::Option<#(#parts),*>),
            RustType::Result(_) => quote!(::core::result::Result<#(#parts),*>),
            RustType::Declared(index) => self.declared_type(*index, spelling),
            RustType::Elsewhere(name) => self.type_elsewhere(name, spelling),
            RustType::File => quote!(#root::File),
            RustType::Html => quote!(#root::Html),
            RustType::Page => quote!(#root::Page),
            RustType::Opaque | RustType::Record(_) => quote!(#root::Opaque),
        }
    }

    /// The Rust type, for rustc to point at where it is written.
    pub fn written(&self, written: &Written) -> TokenStream {
        placed(self.spelled(&written.rust, Spelling::Rust), self.span(written.span.first))
    }
}
