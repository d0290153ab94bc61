//! The Rust for a program that was accepted.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use tinylinks_core::__private::interface::RustType;

/// Names things in `tinylinks`, whatever the user calls that crate.
pub struct Paths {
    root: Option<TokenTree>,
    pub private: TokenStream,
}

impl Paths {
    pub fn new(root: Option<TokenTree>) -> Paths {
        Paths { private: quote!(#root::__private), root }
    }

    /// By full paths, since the user may have an `Option` or an `i64` of their own.
    pub fn of_type(&self, rust: &RustType) -> TokenStream {
        let Paths { root, private } = self;
        match rust {
            RustType::Int(_) => quote!(::core::primitive::i64),
            RustType::String => quote!(#private::String),
            RustType::Bool => quote!(::core::primitive::bool),
            RustType::Unit => quote!(()),
            RustType::List(item) => {
                let item = self.of_type(item);
                quote!(#private::Vec<#item>)
            }
            RustType::Option(item) => {
                let item = self.of_type(item);
                quote!(::core::option::Option<#item>)
            }
            RustType::Tuple(fields) => {
                let fields = fields.iter().map(|field| self.of_type(field));
                quote!((#(#fields,)*))
            }
            RustType::File => quote!(#root::File),
            RustType::Page => quote!(#root::Page),
            _ => quote!(#root::Opaque),
        }
    }
}

pub fn program(
    image: &[u8],
    result: Option<&RustType>,
    externs: &TokenStream,
    paths: &Paths,
) -> TokenStream {
    let private = &paths.private;
    let result = paths.of_type(result.unwrap_or(&RustType::Opaque));
    let image = Literal::byte_string(image);
    // The static is in a block of its own, where the user's expressions cannot see it.
    quote! {
        #private::program::<#result, _>(
            {
                static IMAGE: #private::Image = #private::Image::new(#image, ::core::file!());
                &IMAGE
            },
            #externs,
        )
    }
}
