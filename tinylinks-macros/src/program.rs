//! The Rust for a whole program.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use tinylinks_core::__private::interface::RustType;

use crate::expansion::{Expansion, Role, Spelling};

impl Expansion<'_> {
    pub fn program(&self, mirror: TokenStream) -> TokenStream {
        let Expansion { compiled, private, .. } = self;
        let (bridges, host) = (self.bridges(), self.is_shared().then(|| self.host()));
        let (image, value) = match &compiled.image {
            Ok(image) => {
                let result = compiled.result.as_ref().unwrap_or(&RustType::Opaque);
                let result = self.spelled(result, Spelling::Bridge);
                let externs = match &self.role {
                    Role::Host { parts } => self.linked_externs(parts),
                    _ => self.externs(),
                };
                (&image[..], quote!(#private::program::<#result>(&__TINYLINKS_IMAGE, #externs)))
            }
            Err(errors) => (&[][..], self.stand_in(errors, &self.externs())),
        };
        let (warnings, json) = (self.warnings(), self.json_feature());
        let agreements = self.agreements();
        let image = Literal::byte_string(image);
        // The user's expressions can see these items, so each has a name that is plainly ours.
        quote!({
            #mirror
            static __TINYLINKS_IMAGE: #private::Image = #private::Image::new(#image, ::core::file!(), ::core::module_path!());
            #host
            #bridges
            #agreements
            #warnings
            #json
            #value
        })
    }
}
