//! What all mirrors share. It is in the library, so that one module's items fit another's.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use tinylinks_core::__private::built_in_functions;

use super::ours;

pub fn is_built_in(name: &str) -> bool {
    matches!(name, "Ok" | "Err") || built_in_functions().any(|each| each.0 == name)
}

pub fn support() -> TokenStream {
    let built_ins = built_in_functions().map(|(name, arity)| {
        let (name, parameters) = (ours(name), (0..arity).map(|_| format_ident!("_")));
        quote!(pub fn #name(#(#parameters: inferred),*) -> inferred { inferred {} })
    });
    let plain = ["int", "string", "bool", "unit", "xml"].map(ours);
    quote! {
        #[allow(warnings)]
        pub mod editor {
            pub struct Key<const HASH: u64>;
            pub trait Declares<Marker, Module> { type Holder: ?::core::marker::Sized; }
            pub type Found<const HASH: u64, Marker, Module> = <Key<HASH> as Declares<Marker, Module>>::Holder;
            pub fn any<T>() -> T { loop {} }

            pub struct inferred {}
            impl inferred {
                // There is no such type. So it has any field, and no error is reported.
                pub fn fields(&self) -> Unknown { loop {} }
                pub fn inside(&self) -> Self { any() }
                pub fn given(&self) -> Self { any() }
            }

            #(pub struct #plain {})*
            pub struct file { pub name: string, pub r#type: string, pub size: int }
            impl file { pub fn fields(&self) -> Self { any() } }
            pub struct list<T>(T);
            impl<T> list<T> { pub fn inside(&self) -> T { any() } }
            pub struct option<T>(T);
            impl<T> option<T> { pub fn inside(&self) -> T { any() } }
            pub struct result<T, E>(T, E);
            impl<T, E> result<T, E> { pub fn inside(&self) -> T { any() } }
            pub struct function<T>(T);
            impl<T> function<T> { pub fn given(&self) -> T { any() } }

            pub mod built_ins { use super::inferred; #(#built_ins)* }
        }
    }
}
