//! What is being expanded. Each other file adds the methods for one part of its Rust.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use tinylinks_core::__private::{Compiled, Sort};

use crate::tokens::rust_name;

pub enum Role {
    /// A program with no `use`.
    Alone,
    /// A program, with the ids of its modules and derived types in order.
    Host { parts: Vec<(u64, Sort)> },
    /// A module or a derived type. Of the types that it only names, it knows more of some.
    Module { id: u64, known: BTreeMap<String, Whereabouts> },
}

/// What tells a type from others of its name in the crate.
pub enum Whereabouts {
    /// Its id.
    Derived(u64),
    /// The Rust type, as a field of a derived type has it.
    Field(TokenStream),
}

/// The ways to write a type, which differ only in the declared types.
#[derive(Clone, Copy)]
pub enum Spelling {
    /// The type of the user's values.
    Rust,
    /// The type that converts them.
    Bridge,
}

impl Spelling {
    /// The item that the expansion has for a declared type.
    pub fn of_declared(self, index: usize) -> Ident {
        match self {
            Spelling::Rust => format_ident!("__TinylinksType{index}"),
            Spelling::Bridge => format_ident!("__TinylinksBridge{index}"),
        }
    }
}

pub struct Expansion<'a> {
    pub compiled: &'a Compiled,
    /// Names `tinylinks`, whatever the user calls that crate.
    pub root: TokenStream,
    pub private: TokenStream,
    pub role: Role,
}

impl<'a> Expansion<'a> {
    pub fn new(root: TokenStream, compiled: &'a Compiled, role: Role) -> Self {
        Expansion { compiled, private: quote!(#root::__private), root, role }
    }

    pub fn span(&self, token: u32) -> Span {
        self.compiled.origins.spans[token as usize]
    }

    /// The Rust that this token stands for.
    pub fn rust(&self, token: u32) -> &'a TokenStream {
        self.compiled.origins.rust_at(token)
    }

    /// The user's own name at `token`.
    pub fn name(&self, name: &str, token: u32) -> Ident {
        rust_name(name, self.span(token))
    }
}
