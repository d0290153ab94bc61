//! How the tokens of modules and derived types reach the macros that `use` them.
//!
//! A macro sees only its own input. So each of them leaves a `macro_rules!`, its *carrier*, which adds
//! its tokens to whatever it is given and hands that to the next macro in a queue.

use proc_macro2::{Group, Ident, Literal, Punct, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use tinylinks_core::__private::Sort;

use crate::sharing::hash;
use crate::tokens::DEEPEST;

/// The longest queue. Each macro in one takes a level of rustc's `recursion_limit`, which is 128.
const QUEUE: usize = 40;

pub type Path = Vec<Ident>;

/// A module or a derived type.
pub struct Carried {
    pub sort: Sort,
    pub id: u64,
    pub name: Ident,
    pub declarations: TokenStream,
    pub spacing: String,
    /// What a module has fetched for itself.
    pub brought: Vec<Carried>,
}

impl Carried {
    /// Each is `SORT ID NAME { DECLARATIONS } SPACING { BROUGHT }`.
    pub fn read_all(trees: &[TokenTree]) -> Option<Vec<Carried>> {
        use TokenTree::{Group, Ident, Literal};

        let read = |trees: &[TokenTree]| {
            let [
                Ident(sort),
                Literal(id),
                Ident(name),
                Group(body),
                Literal(spacing),
                Group(brought),
            ] = trees
            else {
                return None;
            };
            let sorts = [Sort::Module, Sort::Derived, Sort::Refused];
            Some(Carried {
                sort: sorts.into_iter().find(|each| *sort == format!("{each:?}"))?,
                id: id.to_string().trim_end_matches("u64").parse().ok()?,
                name: name.clone(),
                declarations: body.stream(),
                spacing: spacing.to_string().trim_matches('"').to_owned(),
                brought: Carried::read_all(&Vec::from_iter(brought.stream()))?,
            })
        };
        trees.chunks(6).map(read).collect()
    }

    /// Its carrier, under its own name.
    pub fn published(&self) -> TokenStream {
        let name = &self.name;
        // With that span, an editor goes from a `use` to the name.
        let hidden = format_ident!("__tinylinks_{}", self.id, span = name.span());
        let carrier = carrier(&hidden, without_dollars(self.to_token_stream(), DEEPEST));
        quote! {
            #carrier
            #[allow(unused_imports)]
            pub(crate) use #hidden as #name;
        }
    }
}

impl ToTokens for Carried {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Carried { sort, id, name, declarations, spacing, brought } = self;
        let (sort, spacing) = (format_ident!("{}", format!("{sort:?}")), Literal::string(spacing));
        tokens.extend(quote!(#sort #id #name { #declarations } #spacing { #(#brought)* }));
    }
}

pub fn carrier(name: &Ident, load: TokenStream) -> TokenStream {
    quote! {
        #[allow(unused_macros)]
        macro_rules! #name {
            ([$($next:tt)*] $($state:tt)*) => { $($next)*! { $($state)* #load } };
        }
    }
}

/// Invocations that end in `tinylinks::__private::then! { state }`, with what `paths` carry after that.
/// `earlier` carriers have been called on the way here.
pub fn fetch(
    root: &TokenStream,
    paths: &[Path],
    earlier: usize,
    then: &str,
    state: TokenStream,
) -> Fetch {
    let private = |name: &str| {
        let name = format_ident!("{name}");
        quote!(#root::__private::#name)
    };
    let (mut queue, mut first) = (Vec::from_iter(paths.iter().map(spelled)), TokenStream::new());
    // Invocations that stand side by side do not add up. So each batch is gathered into one carrier.
    if earlier + queue.len() > QUEUE {
        let batches = queue.chunks(QUEUE).map(|batch| {
            let (at, paths) = (Span::call_site(), quote!(#(#batch)*).to_string());
            let name = format_ident!("__tinylinks_{}", hash((at.file(), at.start(), paths)));
            first.extend(queued(batch, private("gather"), quote!(#name)));
            quote!(#name)
        });
        queue = batches.collect();
    }
    Fetch { first, last: queued(&queue, private(then), quote!(#root #state)) }
}

pub struct Fetch {
    /// Items, which must come before `last`.
    pub first: TokenStream,
    pub last: TokenStream,
}

fn spelled(path: &Path) -> TokenStream {
    quote!(#(#path)::*)
}

fn queued(carriers: &[TokenStream], last: TokenStream, state: TokenStream) -> TokenStream {
    let mut all = carriers.iter().chain([&last]);
    let first = all.next();
    quote!(#first! { #([#all])* #state })
}

/// `macro_rules!` would take a `$` for its own. One can only be in Rust, which a program does not read.
fn without_dollars(stream: TokenStream, depth: usize) -> TokenStream {
    let trees = stream.into_iter().map(|tree| match tree {
        TokenTree::Punct(punct) if punct.as_char() == '$' => {
            let mut other = Punct::new('~', punct.spacing());
            other.set_span(punct.span());
            other.into()
        }
        TokenTree::Group(group) if depth > 0 && group.to_string().contains('$') => {
            let mut copy =
                Group::new(group.delimiter(), without_dollars(group.stream(), depth - 1));
            copy.set_span(group.span());
            copy.into()
        }
        other => other,
    });
    trees.collect()
}
