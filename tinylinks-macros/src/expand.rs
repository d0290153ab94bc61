//! The Rust for a whole program.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::quote;
use tinylinks_core::__private::Compiled;
use tinylinks_core::__private::interface::RustType;

use crate::sharing::Role;
use crate::types::Spelling;

pub struct Expansion<'a> {
    pub compiled: &'a Compiled,
    /// Names `tinylinks`, whatever the user calls that crate.
    pub root: Option<TokenTree>,
    pub private: TokenStream,
    pub role: Role,
}

impl<'a> Expansion<'a> {
    pub fn new(root: Option<TokenTree>, compiled: &'a Compiled, role: Role) -> Self {
        Expansion { compiled, private: quote!(#root::__private), root, role }
    }

    pub fn program(&self) -> TokenStream {
        let Expansion { compiled, private, .. } = self;
        let (bridges, host) = (self.bridges(), self.is_shared().then(|| self.host()));
        let (image, value) = match &compiled.image {
            Ok(image) => {
                let result = compiled.result.as_ref().unwrap_or(&RustType::Opaque);
                let result = self.spelled(result, Spelling::Bridge);
                let externs = match &self.role {
                    Role::Host { modules } => self.linked_externs(modules),
                    _ => self.externs(),
                };
                (&image[..], quote!(#private::program::<#result>(&__TINYLINKS_IMAGE, #externs)))
            }
            Err(errors) => (&[][..], self.stand_in(errors, &self.externs())),
        };
        let warnings = self.warnings();
        let image = Literal::byte_string(image);
        // The user's expressions can see these items, so each has a name that is plainly ours.
        quote!({
            static __TINYLINKS_IMAGE: #private::Image = #private::Image::new(#image, ::core::file!(), ::core::module_path!());
            #host
            #bridges
            #warnings
            #value
        })
    }

    pub fn span(&self, token: u32) -> Span {
        self.compiled.origins.spans[token as usize]
    }

    /// The Rust that this token stands for.
    pub fn rust(&self, token: u32) -> &'a TokenStream {
        self.compiled.origins.rust_at(token)
    }

    /// The user's own name at `token`. One that Rust cannot have is changed, and is then not found.
    pub fn name(&self, name: &str, token: u32) -> Ident {
        match name {
            "_" | "self" | "Self" | "super" | "crate" => {
                Ident::new(&format!("{name}_"), self.span(token))
            }
            _ => Ident::new_raw(name, self.span(token)),
        }
    }
}
