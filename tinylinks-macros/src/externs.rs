//! The Rust side of externs.
//!
//! Each of the user's expressions is passed to a function whose bounds spell
//! out the declared types. So a closure needs no annotations, and a type that
//! does not fit is reported at the expression.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::parse::Parse;
use syn::{Expr, ExprGroup, ExprParen};
use tinylinks_core::__private::interface::{RustType, Signature};
use tinylinks_core::__private::{ExternKind, Sort, read};

use crate::editor;
use crate::expansion::{Expansion, Role, Spelling};
use crate::handles::{Clones, Handles};
use crate::returns::ended_by_return;
use crate::tokens::{first_span, ours_at, placed};

/// The Rust that gives an extern's result.
struct Body {
    parameters: Vec<Ident>,
    value: TokenStream,
    span: Span,
}

impl Expansion<'_> {
    /// `Externs` for each declaration, and then for each type that a route reads.
    pub fn externs(&self) -> TokenStream {
        let handles = self.handles();
        self.with_handles(
            &handles,
            paired(&self.private, &[self.own_externs(&handles), self.readers()].concat()),
        )
    }

    /// The program's own, those of each of its modules, and the readers.
    pub fn linked_externs(&self, parts: &[(u64, Sort)]) -> TokenStream {
        let (private, handles) = (&self.private, self.handles());
        let modules = parts.iter().enumerate().filter(|(_, part)| part.1 == Sort::Module);
        let modules = modules.map(|(index, &(id, _))| {
            let key = self.module_key(index, id);
            let supplied = handles.supplied(&self.handles_of(Some(index)));
            quote!(<#private::Hashed<#key> as #private::Module<_, _>>::externs::<__Host>((#(#supplied,)*)))
        });
        let all = [self.own_externs(&handles), modules.collect(), self.readers()].concat();
        self.with_handles(&handles, paired(&self.private, &all))
    }

    fn with_handles(&self, handles: &Handles, externs: TokenStream) -> TokenStream {
        let (private, looked_up) = (&self.private, handles.looked_up());
        let externs = match handles.transaction() {
            Some((name, database)) => {
                // By a path that starts with `$crate`, a wrong type would be blamed on the whole program.
                let checked = quote_spanned!(ours_at(name.span())=> __transactional(#database));
                let all = match self.role {
                    Role::Module { .. } => quote!(__externs),
                    _ => quote!(#private::with_database(__database, __externs)),
                };
                quote! {
                    use #private::transactional as __transactional;
                    let __database = #checked;
                    let __externs = #externs;
                    #all
                }
            }
            None => externs,
        };
        quote!({
            use #private::Fallible as _;
            #looked_up
            #externs
        })
    }

    fn own_externs(&self, handles: &Handles) -> Vec<TokenStream> {
        let all = self.compiled.interface.externs.iter();
        let own = all.filter(|each| each.is_valid && self.is_own(each.rust)).map(|signature| {
            let rust = self.rust(signature.rust);
            let Clones { for_extern, for_call } = handles.clones(signature, rust);
            let transaction = handles.transaction().filter(|_| signature.is_in_transaction);
            let bound = match (rust.clone().into_iter().next(), transaction.map(|it| it.0)) {
                (Some(TokenTree::Group(block)), connection) if signature.has_body => {
                    let names = signature.parameters.iter().map(|it| self.name(&it.name, it.token));
                    let value = self.as_declared(signature, ended_by_return(&block));
                    let body = Body { parameters: names.collect(), value, span: block.span() };
                    self.block(signature, body, &for_call, connection)
                }
                (_, connection @ Some(_)) => {
                    self.block(signature, self.as_body(signature, rust), &for_call, connection)
                }
                _ => self.expression(signature, rust),
            };
            if for_extern.is_empty() { bound } else { quote!({ #for_extern #bound }) }
        });
        own.collect()
    }

    /// A program has those of its modules' routes too.
    fn readers(&self) -> Vec<TokenStream> {
        let (private, interface) = (&self.private, &self.compiled.interface);
        let is_wanted = interface.types_are_valid && !matches!(self.role, Role::Module { .. });
        let readers = interface.read_types.iter().filter(|_| is_wanted).map(|&index| {
            let bridge = self.declared_type(index, Spelling::Bridge);
            quote!(#private::reader::<#bridge>())
        });
        readers.collect()
    }

    /// The function that takes its Rust side.
    fn binder(&self, signature: &Signature) -> TokenStream {
        let (private, declared) = (&self.private, self.declared(signature));
        match signature.kind {
            ExternKind::Var => {
                let result = self.spelled(&signature.result.rust, Spelling::Bridge);
                quote!(#private::variable::<#result>)
            }
            _ if signature.is_in_transaction => quote!(#declared::in_transaction),
            ExternKind::Fun if signature.has_body => quote!(#declared::block),
            ExternKind::AsyncFun if signature.has_body => quote!(#declared::async_block),
            ExternKind::Fun => quote!(#declared::function),
            ExternKind::AsyncFun => quote!(#declared::async_function),
        }
    }

    fn declared(&self, signature: &Signature) -> TokenStream {
        let (private, bridge) = (&self.private, |rust| self.spelled(rust, Spelling::Bridge));
        let parameters = signature.parameters.iter().map(|parameter| bridge(&parameter.of.rust));
        let result = bridge(&signature.result.rust);
        quote!(#private::Signature::<(#(#parameters,)*), #result>)
    }

    /// `= RUST;`
    fn expression(&self, signature: &Signature, rust: &TokenStream) -> TokenStream {
        // rustc blames the callee for a wrong result, so that must be where the expression is.
        let (first, last) = (first_span(rust), self.span(signature.rust));
        let rust = match signature.kind {
            ExternKind::Var => self.as_declared(signature, rust.clone()),
            ExternKind::AsyncFun if is_async_closure(rust) => self.shared(signature, rust),
            _ => rust.clone(),
        };
        let binder = placed(self.binder(signature), first);
        let bind = (signature.kind != ExternKind::Var).then(|| placed(quote!(.bind()), last));
        quote_spanned!(ours_at(last)=> #binder(#rust) #bind)
    }

    /// An async closure as a plain one, whose futures borrow nothing.
    fn shared(&self, signature: &Signature, closure: &TokenStream) -> TokenStream {
        let (private, at) = (&self.private, first_span(closure));
        let declared = placed(self.declared(signature), at);
        let arguments = unnamed_parameters(signature);
        let arguments = quote!(#(#arguments),*);
        quote_spanned!(ours_at(at)=> {
            let __closure = #declared::async_closure(#closure);
            move |#arguments| {
                let __closure = #private::Arc::clone(&__closure);
                async move { __closure(#arguments).await }
            }
        })
    }

    /// `xml` may be more than one Rust type.
    fn as_declared(&self, signature: &Signature, value: TokenStream) -> TokenStream {
        let (private, at) = (&self.private, first_span(&value));
        // By a path that starts with `$crate`, it would be blamed on the whole program.
        match signature.result.rust {
            RustType::Html => {
                quote_spanned!(ours_at(at)=> { let __markup = #value; use #private::trusted as __trusted; __trusted(__markup) })
            }
            _ => value,
        }
    }

    /// `= RUST;` as a block that calls it, since it borrows the connection of one call.
    fn as_body(&self, signature: &Signature, function: &TokenStream) -> Body {
        let (private, span) = (&self.private, first_span(function));
        let (declared, parameters) =
            (placed(self.declared(signature), span), unnamed_parameters(signature));
        let result = self.written(&signature.result);
        let typed = if is_async_closure(function) { "async_called_once" } else { "called_once" };
        let typed = Ident::new(typed, ours_at(span));
        let value = quote_spanned!(ours_at(span)=> {
            use #private::Returns as __Returns;
            __Returns::<#result>::into_result(#declared::#typed(#function)(#(#parameters),*).await)?
        });
        Body { parameters, value, span }
    }

    /// `{ RUST }`. Each call of an async one starts with `clones`, and then takes the `connection`.
    fn block(
        &self,
        signature: &Signature,
        Body { parameters: names, value, span }: Body,
        clones: &TokenStream,
        connection: Option<&Ident>,
    ) -> TokenStream {
        let (private, at, result) = (&self.private, ours_at(span), self.written(&signature.result));
        let lease = connection.map(|name| {
            quote_spanned!(at=> let mut __lease = __lease.await?; let #name = &mut **__lease; let _ = &#name;)
        });
        let mentions = editor::mentions_in_clauses(self, signature, &names);
        // A parameter may be there only for `requires`, and a block may only panic.
        let body = quote_spanned!(at=> {
            #(let _ = &#names;)*
            #mentions
            #lease
            #[allow(clippy::diverging_sub_expression)]
            let __result: #result = #value;
            #[allow(unreachable_code)]
            return ::core::result::Result::<_, #private::BoxError>::Ok(__result);
        });
        let body = match signature.kind {
            ExternKind::AsyncFun => quote_spanned!(at=> { #clones async move #body }),
            _ => body,
        };
        let binder = placed(self.binder(signature), span);
        match connection {
            Some(_) => quote_spanned!(at=> #binder(&__database, move |__lease, #(#names),*| #body)),
            None => quote_spanned!(at=> #binder(move |#(#names),*| #body)),
        }
    }
}

fn unnamed_parameters(signature: &Signature) -> Vec<Ident> {
    (0..signature.parameters.len()).map(|index| format_ident!("__argument{index}")).collect()
}

/// A tree of pairs, as shallow as can be.
fn paired(private: &TokenStream, all: &[TokenStream]) -> TokenStream {
    match all {
        [] => quote!(#private::NoExterns),
        [one] => one.clone(),
        _ => {
            let (first, rest) = all.split_at(all.len() / 2);
            let (first, rest) = (paired(private, first), paired(private, rest));
            quote!((#first, #rest))
        }
    }
}

fn is_async_closure(rust: &TokenStream) -> bool {
    // With its blocks emptied, however long they are.
    let outline = rust.clone().into_iter().map(|tree| match tree {
        TokenTree::Group(block) if block.delimiter() == Delimiter::Brace => {
            Group::new(Delimiter::Brace, TokenStream::new()).into()
        }
        other => other,
    });
    let mut expression = read(&Vec::from_iter(outline), Expr::parse);
    while let Some(Expr::Group(ExprGroup { expr, .. }) | Expr::Paren(ExprParen { expr, .. })) =
        expression
    {
        expression = Some(*expr);
    }
    matches!(expression, Some(Expr::Closure(closure)) if closure.asyncness.is_some())
}
