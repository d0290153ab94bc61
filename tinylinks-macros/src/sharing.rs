//! The types that a program and its modules share, and the numbers that only the program knows.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::TokenStream;
use quote::quote;
use tinylinks_core::__private::interface::{DeclaredType, Definition, Record, RustType};

use crate::expansion::{Expansion, Role, Spelling, Whereabouts};
use crate::tokens::{first_span, placed};

/// With the crate's name, so that no key is also a dependency's.
pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    (std::env::var_os("CARGO_CRATE_NAME"), value).hash(&mut hasher);
    hasher.finish()
}

/// A module knows another's type only by its name. A program also knows which `module` declares it.
pub fn type_key(name: &str, module: Option<u64>) -> u64 {
    hash((name, module))
}

fn layout_key(record: &Record) -> u64 {
    hash(record.fields.iter().map(|field| &field.name).collect::<Vec<_>>())
}

impl Expansion<'_> {
    pub fn is_shared(&self) -> bool {
        !matches!(self.role, Role::Alone)
    }

    /// The id of the module that this token is in, if that is not what is being expanded.
    pub fn other_module(&self, token: u32) -> Option<u64> {
        let Role::Host { parts } = &self.role else { return None };
        self.compiled.interface.module_of(token).map(|module| parts[module].0)
    }

    pub fn is_own(&self, token: u32) -> bool {
        self.other_module(token).is_none()
    }

    /// Names the Rust of the module at this place. Externs go by their order, so their number is a part of it.
    pub fn module_key(&self, module: usize, id: u64) -> u64 {
        let interface = &self.compiled.interface;
        let externs = interface.externs.iter().filter(|each| each.is_valid);
        hash((id, externs.filter(|each| interface.module_of(each.rust) == Some(module)).count()))
    }

    pub fn declared_type(&self, index: usize, spelling: Spelling) -> TokenStream {
        let DeclaredType { name, token, .. } = &self.compiled.interface.types[index];
        let (own, rust) = (spelling.of_declared(index), Spelling::Rust.of_declared(index));
        match (self.other_module(*token), spelling) {
            (module @ Some(_), _) => self.shared_type(name, module, spelling),
            (None, Spelling::Bridge) if self.is_shared() => quote!(#own<__Host, #rust>),
            (None, _) => quote!(#own),
        }
    }

    /// A type that a module names, and does not declare.
    pub fn type_elsewhere(&self, name: &str, spelling: Spelling) -> TokenStream {
        let Role::Module { known, .. } = &self.role else {
            return self.shared_type(name, None, spelling);
        };
        match (known.get(name), spelling) {
            (None, _) => self.shared_type(name, None, spelling),
            (Some(Whereabouts::Derived(id)), _) => self.shared_type(name, Some(*id), spelling),
            (Some(Whereabouts::Field(rust)), Spelling::Rust) => rust.clone(),
            (Some(Whereabouts::Field(rust)), Spelling::Bridge) => {
                let named = self.as_named(name, rust);
                quote!(#named::Bridge<__Host>)
            }
        }
    }

    /// All at one place, so that rustc gives one error for all mentions of a type that is not declared.
    pub fn as_named(&self, name: &str, rust: &TokenStream) -> TokenStream {
        let (private, key) = (&self.private, type_key(name, None));
        placed(quote!(<#rust as #private::Named<#key, _>>), first_span(rust))
    }

    fn shared_type(&self, name: &str, module: Option<u64>, spelling: Spelling) -> TokenStream {
        let (private, key) = (&self.private, type_key(name, module));
        let shared = quote!(<#private::Hashed<#key> as #private::Shared<_>>);
        match spelling {
            Spelling::Rust => quote!(#shared::Rust),
            Spelling::Bridge => quote!(#shared::Bridge<__Host>),
        }
    }

    /// The struct that is a type's bridge, and what lets others find it.
    ///
    /// The Rust type is one of its parameters, so that each `impl` is as private as that type is.
    pub fn bridge_struct(&self, index: usize, name: &str) -> TokenStream {
        let private = &self.private;
        let [rust, bridge] = [Spelling::Rust, Spelling::Bridge].map(|each| each.of_declared(index));
        let keys = match self.role {
            Role::Alone => return quote!(struct #bridge;),
            Role::Host { .. } if !self.is_named_in_modules(index) => Vec::new(),
            Role::Host { .. } => vec![type_key(name, None)],
            Role::Module { id, .. } => vec![type_key(name, None), type_key(name, Some(id))],
        };
        let named = keys.first().map(|key| {
            let declarer = self.id();
            quote! {
                #[diagnostic::do_not_recommend]
                impl #private::Named<#key, #bridge<(), #rust>> for #rust {
                    type Bridge<__Host: #private::Host> = #bridge<__Host, #rust>;
                    const DECLARER: ::core::primitive::u64 = #declarer;
                }
            }
        });
        quote! {
            pub struct #bridge<__Host, __Rust>(#private::PhantomData<(__Host, __Rust)>);
            #(impl #private::Shared<#bridge<(), #rust>> for #private::Hashed<#keys> {
                type Rust = #rust;
                type Bridge<__Host: #private::Host> = #bridge<__Host, #rust>;
            })*
            #named
        }
    }

    /// That of the module or the program that is being expanded.
    pub fn id(&self) -> u64 {
        match self.role {
            Role::Module { id, .. } => id,
            _ => hash(self.compiled.image.as_ref().ok()),
        }
    }

    fn is_named_in_modules(&self, index: usize) -> bool {
        let interface = &self.compiled.interface;
        let of_externs = interface.externs.iter().flat_map(|each| {
            each.parameters.iter().map(|parameter| &parameter.of).chain([&each.result])
        });
        let of_rust = interface.types.iter().filter(|each| each.rust.is_some());
        let all = of_externs.chain(of_rust.flat_map(DeclaredType::fields));
        all.filter(|written| !self.is_own(written.span.first))
            .any(|written| written.rust.walk().any(|part| *part == RustType::Declared(index)))
    }

    pub fn image(&self) -> TokenStream {
        if self.is_shared() { quote!(__Host::image()) } else { quote!(&__TINYLINKS_IMAGE) }
    }

    pub fn layout(&self, record: &Record) -> TokenStream {
        let (key, number) = (layout_key(record), record.layout);
        if self.is_shared() { quote!(__Host::layout(#key)) } else { quote!(#number) }
    }

    /// The number of an enum's first tag.
    pub fn first_tag(&self, declared: &DeclaredType) -> TokenStream {
        let (key, number) = (hash(&declared.name), first_tag(declared));
        if self.is_shared() { quote!(__Host::first_tag(#key)) } else { quote!(#number) }
    }

    /// The type by which bridges ask a program with modules for those numbers.
    pub fn host(&self) -> TokenStream {
        let (private, types) = (&self.private, &self.compiled.interface.types);
        let records = types.iter().flat_map(|each| match &each.definition {
            Definition::Struct(record) => vec![record],
            Definition::Enum(all) => all.iter().filter_map(|each| each.named_fields()).collect(),
            Definition::Newtype { .. } | Definition::Text => Vec::new(),
        });
        let layouts = lookup(records.map(|record| (layout_key(record), record.layout)).collect());
        let tags = lookup(types.iter().map(|each| (hash(&each.name), first_tag(each))).collect());
        let number = quote!(::core::primitive::usize);
        quote! {
            struct __Host;
            impl #private::Host for __Host {
                fn image() -> &'static #private::Image { &__TINYLINKS_IMAGE }
                #[inline] fn layout(__key: ::core::primitive::u64) -> #number { #layouts }
                #[inline] fn first_tag(__key: ::core::primitive::u64) -> #number { #tags }
            }
        }
    }
}

fn first_tag(declared: &DeclaredType) -> usize {
    match &declared.definition {
        Definition::Enum(variants) => variants.first().map_or(0, |first| first.tag),
        _ => 0,
    }
}

fn lookup(table: BTreeMap<u64, usize>) -> TokenStream {
    let (keys, numbers) = (table.keys(), table.values());
    quote!(match __key {
        #(#keys => #numbers,)*
        _ => ::core::unreachable!("a program has the types that its modules name"),
    })
}
