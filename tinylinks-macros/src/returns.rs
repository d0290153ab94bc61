//! `return` in an extern's block.
//!
//! The block sits in a closure that returns a `Result`, so that `?` makes a fault. But `return x`
//! should give the declared type, so it becomes a `break` out of the block. Closures, `async` blocks
//! and functions inside keep their own.
//!
//! A macro's input need not be Rust, and a statement may be too long for `syn`. In what it cannot
//! read, a `return` is taken to be the block's. If it is not, rustc refuses the `break`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Item, Macro, Stmt, parse_quote_spanned};
use tinylinks_core::__private::{is_punct, read};

use crate::tokens::{DEEPEST, all_trees, ours_at};

/// `block` as an expression that each of its own `return`s ends.
pub fn ended_by_return(block: &Group) -> TokenStream {
    let mut returns = Returns { is_found: false, depth: 0 };
    let inside = returns.in_tokens(block.stream());
    // The braces are ours, so that no lint calls them needless.
    let at = ours_at(block.span());
    if returns.is_found {
        quote_spanned!(at=> '__body: { #inside })
    } else {
        let inside = block.stream();
        quote_spanned!(at=> { #inside })
    }
}

struct Returns {
    is_found: bool,
    depth: usize,
}

impl Returns {
    fn in_tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let (trees, mut out) = (Vec::from_iter(tokens), TokenStream::new());
        self.depth += 1;
        for statement in trees.split_inclusive(|tree| is_punct(tree, ';')) {
            let trees = statement.iter().cloned();
            if self.depth > DEEPEST
                || !all_trees(trees.clone().collect()).any(|tree| is_return(&tree))
            {
                out.extend(trees);
            } else if let Some(parsed) = read(statement, |input: ParseStream| self.in_rust(input)) {
                out.extend(parsed);
            } else {
                trees.for_each(|tree| self.in_unread(tree, &mut out));
            }
        }
        self.depth -= 1;
        out
    }

    /// Statements and expressions, with anything at all between them.
    fn in_rust(&mut self, input: ParseStream) -> syn::Result<TokenStream> {
        let mut out = TokenStream::new();
        while !input.is_empty() {
            let (statement, expression) = (input.fork(), input.fork());
            if let Ok(mut parsed) = Stmt::parse(&statement) {
                input.advance_to(&statement);
                self.visit_stmt_mut(&mut parsed);
                parsed.to_tokens(&mut out);
            } else if let Ok(mut parsed) = Expr::parse(&expression) {
                input.advance_to(&expression);
                self.visit_expr_mut(&mut parsed);
                parsed.to_tokens(&mut out);
            } else {
                // Past all that has failed, so that nothing is parsed again and again.
                self.in_unread(input.parse()?, &mut out);
                while input.cursor() < expression.cursor() {
                    self.in_unread(input.parse()?, &mut out);
                }
            }
        }
        Ok(out)
    }

    fn in_unread(&mut self, tree: TokenTree, out: &mut TokenStream) {
        match tree {
            TokenTree::Group(group) => {
                let mut copy = Group::new(group.delimiter(), self.in_tokens(group.stream()));
                copy.set_span(group.span());
                copy.to_tokens(out);
            }
            word if is_return(&word) => self.leave(word.span()).to_tokens(out),
            other => other.to_tokens(out),
        }
    }

    fn leave(&mut self, word: Span) -> syn::ExprBreak {
        self.is_found = true;
        parse_quote_spanned!(ours_at(word)=> break '__body)
    }
}

impl VisitMut for Returns {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        if matches!(expr, Expr::Closure(_) | Expr::Async(_)) {
            return;
        }
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Return(found) = expr {
            let mut leave = self.leave(found.return_token.span);
            (leave.attrs, leave.expr) = (std::mem::take(&mut found.attrs), found.expr.take());
            *expr = Expr::Break(leave);
        }
    }

    /// A `return` that a local macro writes ends whatever that is used in.
    fn visit_item_mut(&mut self, item: &mut Item) {
        if let Item::Macro(item) = item {
            self.visit_macro_mut(&mut item.mac);
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        // These are known not to run their input where they stand.
        let name = call.path.segments.last().map(|last| last.ident.to_string());
        if !matches!(name.as_deref(), Some("stringify" | "tinylinks")) {
            call.tokens = self.in_tokens(std::mem::take(&mut call.tokens));
        }
    }
}

fn is_return(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Ident(word) if word == "return")
}

#[cfg(test)]
mod tests {
    use proc_macro2::Delimiter;

    use super::*;

    /// An expression, and what is repeated before and after its middle.
    const NESTS: &[(&str, &str, &str, &str)] = &[
        ("$", "(", "1", ")"),
        ("$", "[", "1", "]"),
        ("$", "{", "1", "}"),
        ("$", "{ 1; ", "1", "}"),
        ("$", "f(1, ", "1", ")"),
        ("$", "match x { _ => ", "1", "}"),
        ("$", "{ fn f() {", "1", "} }"),
        ("$", "-", "1", ""),
        ("$", "&", "1", ""),
        ("$", "return ", "1", ""),
        ("$", "x = ", "1", ""),
        ("$", "|| ", "1", ""),
        ("$", "|a, b| ", "1", ""),
        ("$", "if ", "x", " {}"),
        ("$", "if x {} else ", "{}", ""),
        ("$", "", "x", "?"),
        ("$", "", "x", ".f()"),
        ("$", "", "x", ".f"),
        ("$", "", "x", "()"),
        ("$", "", "x", " + 1"),
        ("$", "", "x", " as u8"),
        ("$", ".. ", "1", ""),
        ("$", "return (1) + ", "1", ""),
        ("$", "if x {} else if ", "x", " {}"),
        ("$", "for x in ", "x", " {}"),
        ("$", "m!(return ", "1", ")"),
        ("$", "m!(=> return ", "1", ")"),
        ("{ use $; }", "a::", "a", ""),
        ("x as $", "fn() -> ", "u8", ""),
        ("x as $", "impl Fn() -> ", "u8", ""),
        ("x as $", "<", "A", " as B>::C"),
        ("x as $", "A<B = ", "u8", ">"),
        ("x as $", "A<B: ", "C", ">"),
        ("x as $", "impl Fn(", "u8", ")"),
        ("|$| 1", "a @ ", "x", ""),
        ("x as $", "A<", "u8", ">"),
        ("x as $", "A<fn() -> u8, ", "u8", ">"),
        ("x as $", "&", "u8", ""),
        ("x as $", "(", "u8", ")"),
        ("|$| 1", "&", "x", ""),
        ("|$| 1", "(", "x", ")"),
    ];

    #[test]
    fn any_nest_fits_half_of_rustcs_stack() {
        const LONGEST: usize = 5000;
        let test = || {
            for (whole, before, middle, after) in NESTS {
                let rust = |count: usize| {
                    let nest = before.repeat(count) + middle + &after.repeat(count);
                    format!("return {}", whole.replace('$', &nest)).parse::<TokenStream>().unwrap()
                };
                let is_read =
                    |&count: &usize| read(&Vec::from_iter(rust(count)), Expr::parse).is_some();
                let deepest = Vec::from_iter(1..LONGEST).partition_point(is_read);
                assert!((16..LONGEST - 1).contains(&deepest), "{before}{middle}{after}: {deepest}");
                for count in [deepest, LONGEST] {
                    let block = ended_by_return(&Group::new(Delimiter::Brace, rust(count)));
                    assert!(
                        all_trees(block)
                            .any(|tree| matches!(tree, TokenTree::Ident(word) if word == "break"))
                    );
                }
            }
        };
        std::thread::Builder::new().stack_size(4 << 20).spawn(test).unwrap().join().unwrap();
    }
}
